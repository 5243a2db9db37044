public sealed class Latch : IDisposable
{
    private readonly CancellationTokenSource _stop = new CancellationTokenSource();
    private AutoResetEvent _opened = new AutoResetEvent(false);
    private SemaphoreSlim _turn = new SemaphoreSlim(1);

    public void Dispose()
    {
        _stop.Dispose();
        var opened = _opened;
        _opened = null;
        opened?.Dispose();
        Interlocked.Exchange(ref _turn, null)?.Dispose();
    }
}

public sealed class Spool : IDisposable
{
    private StreamWriter _writer;

    public StreamWriter Open(string path) { return _writer = new StreamWriter(path); }
    public void Dispose() { }
}
