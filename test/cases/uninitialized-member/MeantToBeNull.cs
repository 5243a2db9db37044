#nullable enable
public struct Counts
{
    public int Hits;
}
public class Cache
{
    private readonly string? _noName = null;
    private Counts _counts;

    public string? Name => _noName;
    public void Hit() => System.Threading.Interlocked.Increment(ref _counts.Hits);
    public int Hits => System.Threading.Volatile.Read(ref _counts.Hits);
}
