public class Hub
{
    public void AddListener(object listener) { }
    public void RemoveListener(object listener) { }
}

public sealed class Forgets : IDisposable
{
    private readonly Hub _north, _south;

    public Forgets(Hub north, Hub south)
    {
        _north = north;
        _south = south;
        _north.AddListener(this);
        _south.AddListener(this);
    }

    public void Dispose() // expect: _south.AddListener(this)
    {
        _north.RemoveListener(this);
    }
}

public sealed class NamesItDifferently : IDisposable
{
    private readonly Hub _first, _second;

    public NamesItDifferently(Hub first, Hub other)
    {
        _first = first;
        _second = other;
        first.AddListener(this);
        other.AddListener(this);
    }

    public void Dispose()
    {
        _first.RemoveListener(this);
        _second.RemoveListener(this);
    }
}
