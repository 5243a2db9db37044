public class Retry
{
    private int _limit; // expect: _limit
    static List<int> Delays = new(); // expect: Delays
    public string Name { get; private set; } // expect: Name
    public int Rank // expect: Rank
    {
        get;
        private set;
    }
    public Retry(int limit, string name) { _limit = limit; Name = name; Rank = 1; }
    public bool Matches(Retry other) => other._limit == _limit && Delays.Count > 0;
}
public struct Tally
{
    public int Count;
    public void Add() { Count++; }
}
public class Changing
{
    private int _method = 1;
    private int _lambda = 1;
    private int _initialized = 1;
    private int _swapped = 1;
    private int _referenced = 1;
    private static int _instances = 1;
    private Tally _tally = new Tally();
    private System.Threading.SpinLock _gate = new();
    public Action Reset { get; }
    public Changing() { Reset = () => _lambda = 0; _instances++; }
    public void Run(Changing other)
    {
        _method++;
        _tally.Add();
        _gate.Exit();
        (other._swapped, _) = (1, 2);
        System.Threading.Interlocked.Increment(ref _referenced);
    }
    public static Changing Create() => new Changing { _initialized = 2 };
}
public class Mapped
{
    public int Id { get; private set; }
    private Mapped() { }
    public Mapped(int id) { Id = id; }
}
public class Owned
{
    public string Street { get; private set; } = "";
    public Owned() { }
    public Owned(string street) { Street = street; }
}
