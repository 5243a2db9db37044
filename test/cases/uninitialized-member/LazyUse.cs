public class Shaper
{
    public string Shape(string text) => text;
}

public class Paragraph
{
    private readonly Shaper _shaper;
    private string _text = "";
    private string _shaped;
    private Uri _font;

    public Paragraph() { _shaper = new Shaper(); }

    public Paragraph(string text) // expect: _shaper
    {
        _text = text;
        _font = new Uri("font:serif");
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
