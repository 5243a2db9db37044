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
