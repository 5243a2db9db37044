public class Tally
{
    private long _hits, _misses, _drops;

    public void Hit() => Interlocked.Increment(ref _hits);
    public void Miss() => Interlocked.Increment(ref _misses);
    public void Drop() => Interlocked.Increment(ref _drops);

    public void Reset() // expect: _drops
    {
        Interlocked.Exchange(ref _hits, 0);
        Interlocked.Exchange(ref _misses, 0);
    }
}

public class Note
{
    public int Pitch { get; set; }
    public int Length { get; set; }
    public int Volume { get; set; }
    public bool Tied { get; set; }

    public void Reset() // expect: Tied
    {
        Pitch = 0;
        Length = 0;
        Volume = 0;
    }
}

// Its one open member is a setting.
public class Window
{
    private int _sum, _count, _last;

    public int Width { get; set; }
    public void Add(int value) { _sum += value; _count++; _last = value; }
    public void Reset() { _sum = 0; _count = 0; _last = 0; }
}
