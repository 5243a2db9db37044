class Service
{
    private readonly string _name;
    public Service(string name) => name = _name; // expect: _name
    public override string ToString() => _name;
}
class Point
{
    public int X { get; }
    public int Y { get; }
    public Point(int x, int y)
    {
        (x, y) = (X, Y); // expect: X, Y
    }
}
class Fallback
{
    private readonly string _name = "none";
    public Fallback(string name)
    {
        if (name == null) name = _name;
        _name = name;
    }
    public Fallback(out string name, int unused) { name = _name; }
}
