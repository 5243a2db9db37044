using System.Diagnostics.CodeAnalysis;

public class Pragmas
{
    public int a, b, c, d;

    public Pragmas(int a, int b, int c, int d)
    {
#pragma warning disable CS1717 // Kept as it is.
        a = a;
#pragma warning restore CS1717
        b = b; // expect: self-assignment b
#pragma warning disable 168, 1717
        c = c;
#pragma warning restore
#pragma warning disable CS0168
        d = d; // expect: self-assignment d
    }
}

public abstract class Attributed
{
    [SuppressMessage("Usage", "CA2214:Do not call overridable methods in constructors")]
    protected Attributed() { Load(); }

    [SuppressMessage("Design", "CA1012")]
    protected Attributed(int size) { Load(); } // expect: virtual-call Load

    protected abstract void Load();
}

public class Loaded : Attributed
{
    private readonly string _path;
    public Loaded(string path) { _path = path; }
    public Loaded(string path, int size) : base(size) { _path = path; }
    protected override void Load() => Console.Write(_path.Length);
}
