public class Attributes
{
    private readonly List<string> _names = new List<string>();
    private readonly List<int> _values = new List<int>();

    public Attributes() { }
    public Attributes(Attributes other)
    {
        _names = other._names;
        _values = other._values;
    }

    public void Add(string name, int value) { _names.Add(name); _values.Add(value); }
}
