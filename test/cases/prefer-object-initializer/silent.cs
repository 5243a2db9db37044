public class Tally
{
    public int Total;
    public Func<int> Read;
    public void Add(int amount) { Total += amount; }

    public static void Build()
    {
        var added = new Tally();
        added.Add(1);

        var captured = new Tally();
        captured.Read = () => captured.Total;

        var raised = new Tally();
        raised.Total += 1;

        using var stream = new MemoryStream();
        stream.Position = 0;

        var traced = new Tally();
#if DEBUG
        traced.Total = 1;
#endif
    }
}
