public abstract class Archive
{
    protected Archive() { Entries = LoadEntries(); }

    public IEnumerable<string> Entries { get; }

    protected abstract IEnumerable<string> LoadEntries();
}

public class Zip : Archive
{
    private readonly string _path;

    public Zip(string path) { _path = path; }

    protected override IEnumerable<string> LoadEntries()
    {
        yield return _path.Trim();
    }
}
