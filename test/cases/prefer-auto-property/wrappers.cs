public class Page
{
    private int _number = 1;

    public int Number // expect: Number
    {
        get { return _number; }
        protected set { _number = value; }
    }
}
public class Book
{
    private readonly string title;
    public Book(string title) { this.title = title; }
    public string Title => title; // expect: Title
}
public class Needed
{
    private int _count;
    public int Count => _count;
    public void Add() { _count++; }
    private int _level;
    public int Level { get => _level; set => _level = Math.Max(0, value); }
    private readonly List<int> _items = new();
    public IReadOnlyList<int> Items => _items;
    private int _seed;
    public int Seed { get => _seed; set => _seed = value; }
    public bool Matches(Needed other) => other._seed == Seed;
}
