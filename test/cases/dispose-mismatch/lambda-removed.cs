public class Bell
{
    public event Action Rang = delegate { };
    public void Ring() => Rang();
}

public sealed class Listener : IDisposable
{
    private readonly Bell _bell;
    public int Count { get; private set; }

    public Listener(Bell bell)
    {
        _bell = bell;
        _bell.Rang += () => Count++;
    }

    public void Dispose()
    {
        _bell.Rang -= () => Count++; // expect: Rang
    }
}
