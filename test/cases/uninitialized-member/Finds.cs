public class NeverSet
{
    private readonly List<int> _items; // expect: _items
    public int Count => _items.Count;
}
public class GetOnly
{
    public GetOnly(string name) { Name = name; }
    public string Name { get; }
    public List<int> Items { get; } // expect: Items
    public int Count => Items.Count;
}
public class Forgotten
{
    private readonly List<int> _items;
    public Forgotten() { _items = new List<int>(); }
    public Forgotten(int size) { Size = size; } // expect: _items
    public int Size { get; }
    public int Count => _items.Count;
}
