public class Parser
{
    private readonly List<string> _tokens = new List<string>();
    private readonly List<string> _errors = new List<string>();
    private int _line = 1;
    private int _depth;
    private bool _inString;
    private readonly string _name;

    public Parser(string name) { _name = name; }
    public string Describe() => _name + _tokens.Count + _errors.Count + _line + _depth + _inString;

    public void Feed(string token)
    {
        _tokens.Add(token);
        _line++;
        _depth++;
        _inString = !_inString;
        if (token == "?") _errors.Add(token);
    }

    public void Reset() // expect: _errors
    {
        _tokens.Clear();
        _line = 1;
        _depth = 0;
        _inString = false;
    }
}

// A setting and a lifetime total are meant to outlast the reset.
public class Meter
{
    private int _reads, _misses, _hits, _totalReads;
    public int Limit { get; set; }
    public int Sum => _reads + _misses + _hits + _totalReads;
    public void Raise() => Limit = 10;
    public void Read() { _reads++; _misses++; _hits++; _totalReads++; }

    public void Clear()
    {
        _reads = 0;
        _misses = 0;
        _hits = 0;
    }
}
