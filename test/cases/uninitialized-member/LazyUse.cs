public class Shaper
{
    public string Shape(string text) => text;
}

public class Paragraph
{
    private readonly Shaper _shaper;
    private string _text = "";
    private string _shaped;

    public Paragraph() { _shaper = new Shaper(); }

    public Paragraph(string text) // expect: _shaper
    {
        _text = text;
    }

    public bool IsVertical { get; }

    public string Shaped
    {
        get
        {
            if (_shaped == null) _shaped = _shaper.Shape(_text);
            return IsVertical ? "" : _shaped;
        }
    }
}
