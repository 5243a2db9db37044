public class Gauge
{
    public int max;
    public Gauge(int max)
    {
        this.max = max;
        if (max < 1) max = 1; // expect: max
    }
}
public class Local
{
    private readonly List<int> items;
    public Local()
    {
        List<int> items = new List<int>(); // expect: items
    }
    public int Count => items.Count;
}
public class Inferred
{
    private Random _random;
    public Inferred()
    {
        var _random = new Random(); // expect: _random
    }
    public int Next() => _random.Next();
}
public class Fallback
{
    public string name;
    public Fallback(string name)
    {
        this.name = name;
        name ??= "none"; // expect: name
    }
}
