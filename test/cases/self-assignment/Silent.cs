public record Options
{
    public int Size { get; init; }
    public Options Inner { get; init; }
    public Options Created() => new Options { Size = Size };
    public Options Implicit() => new() { Size = Size, Inner = new() { Size = Size } };
    public Options Changed(Options other) => other with { Size = Size };
    public object Anonymous() => new { Size = Size };
}
public class Fine
{
    public int a, b, x;
    public Fine(int x)
    {
        this.x = x;
        a = b = 5;
    }
    public void Swap() => (a, b) = (b, a);
    public void CopyTo(Fine other) => other.a = a;
}
public class RunsSetter
{
    private int _level;
    public int Level { get => _level; set => _level = Math.Min(value, 10); }
    public void Clamp() { Level = Level; }
}
