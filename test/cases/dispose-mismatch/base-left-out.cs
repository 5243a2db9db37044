public class Journal : IDisposable
{
    private readonly Stream _file = File.OpenRead("journal");
    public int Next() => _file.ReadByte();
    public void Dispose() => Dispose(true);
    protected virtual void Dispose(bool disposing)
    {
        _file.Dispose();
    }
}

public class IndexedJournal : Journal
{
    private readonly Stream _index = File.OpenRead("index");
    protected override void Dispose(bool disposing) // expect: Journal
    {
        _index.Dispose();
    }
}

public class SharedJournal : Journal
{
    protected override void Dispose(bool disposing) { }
}

public class MirroredJournal : Journal
{
    private readonly Stream _mirror = File.OpenRead("mirror");
    protected override void Dispose(bool disposing)
    {
        _mirror.Dispose();
        base.Dispose(disposing);
    }
}
