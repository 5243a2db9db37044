using System.Threading;

public class Streamer
{
    private readonly float[] _buffer;
    private readonly Thread _thread;
    public Streamer(int size)
    {
        _thread = new Thread(Fill);
        _thread.Start(); // expect: _buffer
        _buffer = new float[size];
    }
    private void Fill() => _buffer[0] = 1;
}
public class Refresher
{
    private readonly Timer _now, _later;
    private readonly string _source;
    public Refresher(string source)
    {
        _later = new Timer(Refresh, null, Timeout.Infinite, 100);
        _now = new Timer(_ => Refresh(null), null, 0, 100); // expect: _source
        _source = source;
    }
    private void Refresh(object state) => Console.Write(_source.Length);
}
