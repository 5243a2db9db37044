public sealed class Feed : IDisposable
{
    private readonly MemoryStream _buffer = new MemoryStream();

    public event EventHandler Arrived;

    public void Push(byte value)
    {
        _buffer.WriteByte(value);
        Arrived?.Invoke(this, EventArgs.Empty);
    }

    public void Dispose()
    {
        _buffer.Dispose();
    }
}
