public class Awaits
{
    private readonly string _text;
    public Awaits(string text)
    {
        _ = Load();
        _text = text;
    }
    private async Task Load()
    {
        await Task.Yield();
        Console.Write(_text.Length);
    }
}
public static class Tables
{
    private static readonly List<int> Primes;
    public static readonly int Count = Measure(); // expect: Primes
    static Tables() { Primes = new List<int> { 2, 3 }; }
    private static int Measure() => Primes.Count;
}
