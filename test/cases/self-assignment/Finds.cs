public class MissingThis
{
    private readonly int delay;
    public MissingThis(int delay) { delay = delay; } // expect: delay
    public int Delay => delay;
}
public class WrongCapital
{
    public WrongCapital(int size) => Size = Size; // expect: Size
    public int Size { get; }
}
public class WithThis
{
    public WithThis(string name)
    {
        this.Name = Name; // expect: Name
    }
    public string Name { get; }
}
public class InTuple
{
    public InTuple(int x, int y) => (X, Y) = (x, Y); // expect: Y
    public int X { get; }
    public int Y { get; }
}
public class BareBlock
{
    public string Name { get; set; }
    public BareBlock Clone()
    {
        var copy = new BareBlock();
        { Name = Name; } // expect: Name
        return copy;
    }
}
public class InSetter
{
    private int _count;
    public int Count
    {
        get => _count;
        set => _count = _count; // expect: _count
    }
}
public class Underscored
{
    private readonly string _path;
    public Underscored(string path) { _path = _path; } // expect: _path
    public int Length => _path.Length;
}
public class Copy
{
    public int Size { get; set; }
    public Copy(Copy other) { Size = Size; } // expect: Size
}
public class OtherType
{
    public int Port { get; set; }
    public OtherType(string port) { Port = Port; } // expect: Port
}
