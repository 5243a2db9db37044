class Person
{
    private string _first = "", _last = "", m_title = "", nick = "";
    public string First { get => _first; set => _first = value; }
    public string Last
    {
        get { return _last; }
        set { if (_first != value) { _first = value; } } // expect: Last
    }
    public string Title
    {
        get { return this._first; } // expect: Title
        set { m_title = value; }
    }
    public string Nick
    {
        get => nick;
        set => _first = value ?? throw new ArgumentNullException(nameof(value)); // expect: Nick
    }
}
class Size(int width, int height)
{
    private readonly int _width = width, _height = height;
    public int Width => _width;
    public int Height => _width; // expect: Height
}
class Inner { public int Low { get; set; } public int High { get; set; } public int Top => High; }
class Outer
{
    private readonly Inner _inner = new();
    public int Low { get => _inner.Low; set => _inner.Low = value; }
    public int High { get => _inner.High; set => _inner.Low = value; } // expect: High
}
