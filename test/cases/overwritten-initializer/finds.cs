public class Pool
{
    private static int created;
    private readonly int size = 16; // expect: size
    private readonly List<int> slots = new List<int>(); // expect: slots
    private readonly int ticket = Take(); // expect: ticket
    public string Label { get; } = "pool"; // expect: Label

    public Pool() : this(4, null) { }

    public Pool(int size, string label)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(size);
        this.size = size;
        slots = new List<int>(size);
        ticket = size + 1;
        if (label == null) Label = "none";
        else Label = label;
    }

    private static int Take() => ++created;
}
