public interface ITransform { }
public class Scale : ITransform { }

public class Brush
{
    public Brush(Scale transform) // expect: transform
    {
        Transform = null;
    }

    public ITransform Transform { get; }
}

// It drops nearly everything, so it only stands in for a signature.
public class Wide
{
    public Wide(int a, int b, int c, int d, int e, int f) { A = a; }
    public int A { get; }
    public int B { get; set; }
    public int C { get; set; }
    public int D { get; set; }
    public int E { get; set; }
    public int F { get; set; }
}
