class Options
{
    public string Name { get; set; }
    public int Size { get; set; }
    public bool Bold { get; set; }
    public Guid Id { get; } = Guid.NewGuid();
    public event Action Changed;
    public Options(Options other) // expect: Bold
    {
        this.Name = other.Name;
        this.Size = other.Size;
    }
}
class Point
{
    public int X { get; set; }
    public int Y { get; set; }
    public int Z { get; set; }
    public Point(Point other) => (X, Y) = (other.X, other.Y); // expect: Z
}
class Chained
{
    public int X { get; set; }
    public int Y { get; set; }
    public int Z { get; set; }
    public Chained(int x, int y) { X = x; Y = y; }
    public Chained(Chained other) : this(other.X, other.Y) { } // expect: Z
}
class Scope
{
    public int Depth { get; set; }
    public int Count { get; set; }
    public Scope(Scope parent) { Depth = parent.Depth + 1; }
}
