public class Ledger
{
    private readonly List<int> amounts = new List<int>();
    private List<int> cache;
    public int Total => amounts.Sum();
    public List<int> Cached => cache ??= new List<int>();
    public Guid NewId => Guid.NewGuid();

    public Ledger(int first)
    {
        Console.WriteLine(Total);
        amounts.Add(first);
        Console.WriteLine(Total);
        Console.WriteLine(Cached.Count + Cached.Capacity);
        Console.WriteLine(NewId == NewId);
    }

    public Ledger(bool negate)
    {
        Console.WriteLine(negate ? -Total : Total);
    }
}
