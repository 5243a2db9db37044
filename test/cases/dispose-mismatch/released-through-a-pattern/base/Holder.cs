public sealed class Holder : IDisposable
{
    private readonly Stream _source;
    private readonly Stream _log = new FileStream("log", FileMode.Create);

    public Holder(Stream source)
    {
        _source = source;
    }

    public void Dispose()
    {
        _log.Dispose();
        _source.Dispose();
    }
}
