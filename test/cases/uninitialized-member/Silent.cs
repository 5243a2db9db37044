public class SerializeField : Attribute { }
public class InjectAttribute : Attribute { }

public class Attributed
{
    [SerializeField] private string _label;
    [Inject] private readonly Random _random;
    public int Next() => _random.Next(_label.Length);
}
public class SetElsewhere
{
    private string _helper, _lazy, _lambda, _nested, _other;
    private int _parsed, _first, _second, _counted;
    public SetElsewhere(string text)
    {
        Reset();
        int.TryParse(text, out _parsed);
        (_first, _second) = (1, 2);
        Action later = () => _lambda = text;
    }
    private void Reset() => _helper = "";
    public string Lazy => _lazy ??= "";
    public int Next() => _counted++;
    public SetElsewhere Copy() => new SetElsewhere("") { _other = "" };
    public override string ToString() => _helper + _lambda + _nested + _other + _parsed + _first + _second;
    private class Builder
    {
        public void Fill(SetElsewhere target) => target._nested = "";
    }
}
public class Chained
{
    private readonly List<int> _items;
    public Chained() { _items = new List<int>(); }
    public Chained(int first) : this() { _items.Add(first); }
    public int Count => _items.Count;
}
public class Optional
{
    private readonly string _note;
    public Optional() { }
    public Optional(string note) { _note = note; }
    public int Length => _note?.Length ?? 0;
}
public class NeverRead
{
    private int _spare;
}
public partial class UnseenPart
{
    private string _label;
    public int Length => _label.Length;
}
