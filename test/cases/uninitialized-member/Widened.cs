using System.ComponentModel;

[Serializable]
public partial class Ledger
{
    private readonly List<int> _rows; // expect: _rows
    public Ledger() { }
    public int Count => _rows.Count;
}
public class Promised
{
    private Uri _home = null!; // expect: _home
    public string Host => _home.Host;
}
public class Archive
{
    private readonly string _path; // expect: _path
    private readonly Stream _stream;
    public Archive(string path) { _stream = File.OpenRead(path); }
    public override string ToString() => _path + _stream.Length;
}
public class Options
{
    [DefaultValue(true)]
    public bool Premultiply { get; set; } // expect: Premultiply
}
