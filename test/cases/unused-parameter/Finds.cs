public class Dropped
{
    public Dropped(int limit, int delay) // expect: delay
    {
        Limit = limit; // at most
    }
    public int Limit { get; }
    public int Delay { get; }
}
public class OnlyChecked
{
    private readonly string _name;
    public OnlyChecked(string name) // expect: name
    {
        if (name == null) throw new ArgumentNullException(nameof(name));
    }
    public int Length => _name.Length;
}
public class Guarded
{
	private readonly string name;
	public Guarded(string name) // expect: name
	{
		ArgumentNullException.ThrowIfNull(name);
	}
	public int Length => name.Length;
}
public class OneLine
{
    public OneLine(int x, int y) { X = x; } // expect: y
    public int X { get; }
    public int Y { get; }
}
public class Empty
{
    public Empty(int x) { } // expect: x
    public int X { get; }
}
public class Arrow
{
    public Arrow(int x, int y) => X = x; // expect: y
    public int X { get; }
    public int Y { get; }
}
public class Primary(int size) // expect: size
{
    public int Size { get; }
}
public class Base
{
    public Base() { }
    public Base(string message) { Console.Write(message); }
    public Base(int id, bool loud = false, int retries = 0) { Console.Write($"{id}{loud}{retries}"); }
}
public class Optional : Base
{
    public Optional(int id, int retries) : base(id) { } // expect: retries
}
public class ImplicitBase : Base
{
    public ImplicitBase(string message) { } // expect: message
}
public class PrimaryBase(int id, bool loud) : Base(id); // expect: loud
public class Chained
{
    public Chained(int width, int height) : this(width, 0, true) { } // expect: height
    public Chained(int width, int height, bool fill) { Console.Write(fill ? width : height); }
}
