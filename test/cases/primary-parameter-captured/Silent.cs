class Hidden(int count)
{
    private int count = count;
    public int Next() => count++;
}
class Fixed(string name)
{
    private readonly string _name = name;
    public string Both() => name + _name;
}
class Resettable(int start)
{
    public int Position { get; set; } = start;
    public void Reset() => Position = start;
}
class Shadowed(int size)
{
    public int Size { get; set; } = size;
    public int Twice(int size) => size * 2;
    public string Label => nameof(size);
}
record Positional(int Size)
{
    public int Size { get; set; } = Size;
    public int Twice() => Size * 2;
}
