public sealed class Session : IDisposable
{
    private readonly CancellationTokenSource _stop = new CancellationTokenSource();
    private readonly ReaderWriterLockSlim _gate = new ReaderWriterLockSlim();

    public void Enter() => _gate.EnterReadLock();

    public void Dispose()
    {
        _stop.Dispose();
        _gate.Dispose();
    }
}
