using System.Buffers;
using System.Runtime.InteropServices;

public sealed class Watcher : IDisposable
{
    private readonly IDisposable _rain;
    private readonly IDisposable _wind;

    public Watcher(IObservable<int> rain, IObservable<int> wind, IObserver<int> log)
    {
        _rain = rain.Subscribe(log);
        _wind = wind.Subscribe(log);
    }

    public void Dispose() // expect: _wind
    {
        _rain.Dispose();
    }
}

public sealed class Pages : IDisposable
{
    private readonly byte[] _front = ArrayPool<byte>.Shared.Rent(64);
    private readonly byte[] _back = ArrayPool<byte>.Shared.Rent(64);

    public void Dispose() => ArrayPool<byte>.Shared.Return(_front); // expect: _back
}

public sealed class Native : IDisposable
{
    private readonly IntPtr _in = Marshal.AllocHGlobal(8);
    private readonly IntPtr _out = Marshal.AllocHGlobal(8);

    public void Dispose() => Marshal.FreeHGlobal(_in); // expect: _out
}

public class Door
{
    public event EventHandler Opened = delegate { };
    public event EventHandler Closed = delegate { };
    public int Visits;
}

public sealed class Bell : IDisposable
{
    private readonly Door _door;
    private readonly EventHandler _ring = delegate { };
    private readonly int _step = 1;

    public Bell(Door door)
    {
        _door = door;
        _door.Opened += _ring;
        _door.Closed += Hush;
        _door.Visits += _step;
    }

    public void Dispose() // expect: Opened
    {
        _door.Closed -= Hush;
    }

    private void Hush(object sender, EventArgs e) { }
}
