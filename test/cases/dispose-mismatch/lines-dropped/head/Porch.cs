public class Bell { public event Action? Rung; public void Press() => Rung?.Invoke(); }

public sealed class Porch : IDisposable
{
    private readonly Bell _bell;
    private readonly Stream _log;
    private readonly Stream _trace;

    public Porch(Bell bell, Stream log, Stream trace)
    {
        (_bell, _log, _trace) = (bell, log, trace);
        _bell.Rung += Note;
    }

    private void Note() => _log.WriteByte((byte)_trace.ReadByte());

    public void Dispose() // expect: _trace, Rung
    {
        _log.Dispose();
    }
}
