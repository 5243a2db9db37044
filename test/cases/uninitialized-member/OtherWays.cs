public class Process
{
    private readonly string _title;
    private readonly Uri _program;

    public Process(Uri program) { _program = program; }
    public Process(string title) { _title = title; }
    public string Name => _title ?? _program.Host;
}
public class Entity
{
    // A mapper fills it, and the initializer silences the compiler.
    private byte[] _version = null;

    public byte[] Version => _version;
}
public class Dice
{
    private readonly int _count;
    private readonly Tuple<int, int> _range;

    public Dice(int count) { _count = count; }
    public Dice(int sides, int count) { _range = new Tuple<int, int>(sides, count); }
    public int Count => _range?.Item2 ?? _count;
}
public class Button
{
    private class Metadata
    {
        [System.ComponentModel.DefaultValue(true)]
        public bool CanBeHit { get; set; }
    }
}
