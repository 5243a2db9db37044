public class Lamp
{
    public event EventHandler Lit = delegate { };
    public event EventHandler Dimmed = delegate { };
}

public sealed class Sensor : IDisposable
{
    private readonly Lamp _lamp;

    public Sensor(Lamp lamp)
    {
        _lamp = lamp;
        _lamp.Lit += Note;
    }

    public void Watch(bool on)
    {
        if (on) _lamp.Dimmed += Note;
        else _lamp.Dimmed -= Note;
    }

    public void Dispose() => _lamp.Lit -= Note;

    private void Note(object sender, EventArgs e) { }
}

public class TestAttribute : Attribute { }

public class GateTests
{
    private readonly ManualResetEvent _open = new ManualResetEvent(false);
    private readonly ManualResetEvent _shut = new ManualResetEvent(false);

    [Test]
    public void DisposeShouldNotThrow() => _open.Dispose();

    public void Shut() => _shut.Set();
}
