public sealed class Pump : IDisposable
{
    private readonly CancellationTokenSource _stop = new CancellationTokenSource();

    public Pump() { }
    public void Dispose() { _stop.Dispose(); }
}
