class LazyList
{
    private List<int> _items;
    public LazyList(List<int> items)
    {
        Reset();
        _items = items;
    }
    private void Reset() => _items?.Clear();
}
class Notifying
{
    private string _name;
    public string Name
    {
        get => _name;
        set { if (_name != value) _name = value; }
    }
    public Notifying(string name, string fallback)
    {
        Name = fallback;
        Console.WriteLine(_name.Length);
        _name = name;
    }
}
class Callback
{
    private readonly string _text;
    public Func<int> Length { get; }
    public Callback(string text)
    {
        Length = () => _text.Length;
        _text = text;
    }
}
