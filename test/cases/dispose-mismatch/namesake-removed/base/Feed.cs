public sealed class Feed : IDisposable
{
    private readonly AutoResetEvent _arrived = new AutoResetEvent(false);
    private readonly MemoryStream _buffer = new MemoryStream();

    public event EventHandler Arrived;

    public void Push(byte value)
    {
        _buffer.WriteByte(value);
        _arrived.Set();
        Arrived?.Invoke(this, EventArgs.Empty);
    }

    public void Dispose()
    {
        _buffer.Dispose();
        _arrived.Dispose();
    }
}
