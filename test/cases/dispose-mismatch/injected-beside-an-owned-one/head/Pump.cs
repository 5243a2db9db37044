public sealed class Pump : IDisposable
{
    private readonly CancellationTokenSource _stop = new CancellationTokenSource();
    private readonly SemaphoreSlim _turn;

    public Pump(SemaphoreSlim turn) { _turn = turn; }
    public bool Enter() => _turn.Wait(0);
    public void Dispose() { _stop.Dispose(); }
}
