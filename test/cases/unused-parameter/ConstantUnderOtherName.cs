public enum Depth { Float, Byte }

public class Table
{
    public Table(int size, Depth depth) // expect: depth
    {
        Size = size;
        SampleDepth = Depth.Float;
    }

    public int Size { get; }
    public Depth SampleDepth { get; }
}
