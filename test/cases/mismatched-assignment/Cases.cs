class Guarded
{
    public string First { get; }
    public string Last { get; }
    public Guarded(string first, string last)
    {
        First = first ?? throw new ArgumentNullException(nameof(first));
        Last = first ?? throw new ArgumentNullException(nameof(first)); // expect: Last
    }
}
class Pair
{
    public int X { get; }
    public int Y { get; }
    public Pair(int x, int y) => (X, Y) = (x, x); // expect: Y
}
class Primary(int width, int height)
{
    public int Width { get; } = height; // expect: Width
    public int Height { get; } = height;
}
class Ordered
{
    public int Min { get; }
    public int Max { get; }
    public Ordered(int min, int max)
    {
        if (min > max) { Min = max; Max = min; }
        else { Min = min; Max = max; }
    }
}
