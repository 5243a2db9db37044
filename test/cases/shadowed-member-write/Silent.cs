public class Fine
{
    public int count;
    public int index;
    public Func<int> read;
    public Fine(ref int count) { this.count = count; count = 0; }
    public Fine(string text, out int count) { count = text.Length; }
    public Fine(int count)
    {
        if (count < 0) count = 0;
        this.count = count;
    }
    public Fine(int count, bool late)
    {
        this.count = 1;
        read = () => count;
        count = 2;
    }
    public Fine(int[] values)
    {
        for (int index = 0; index < 2; index++) Console.WriteLine();
        foreach (int count in values) Console.WriteLine();
    }
    public Fine(int count, char unit)
    {
        this.count = 1;
        count *= 2;
        Console.WriteLine($"{count} {unit}");
    }
}
