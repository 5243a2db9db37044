public interface IHook : IDisposable { }
public interface IEngine : IDisposable
{
    IHook Register(string name);
    IHook Shared { get; }
}

public sealed class Runner : IDisposable
{
    private readonly IEngine _engine;
    private readonly IHook _hook;

    public Runner(IEngine engine)
    {
        _engine = engine;
        _hook = engine.Shared;
    }

    public bool IsHooked => _hook != null;

    public void Dispose()
    {
        _engine.Dispose();
    }
}
