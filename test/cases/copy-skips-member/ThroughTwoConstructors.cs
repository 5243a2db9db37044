public class Entry
{
    public Entry(string name) { Name = name; }

    public string Name { get; set; }
}

public class Script : Entry
{
    public Script(string path, bool isHidden) : base(path)
    {
        Path = path;
        IsHidden = isHidden;
    }

    public string Path { get; }
    public bool IsHidden { get; }

    public Script Clone() => new Script(Path, IsHidden);
}
