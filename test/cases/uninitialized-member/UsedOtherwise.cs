public struct OnDemand
{
    private List<int> _items;

    public List<int> Items => _items ??= new List<int>();
}

public class Marks
{
    private OnDemand _marks;

    public List<int> All => _marks.Items;
}

public class Spilled
{
    private readonly string _text;
    private readonly string _path = "";

    public Spilled(string text) { _text = text; }

    public Spilled(string text, string path)
    {
        _path = path;
        System.IO.File.WriteAllText(path, text);
    }

    public string Read() => _text != null ? _text : System.IO.File.ReadAllText(_path);
}

public class Converter
{
    public string Format { get; set; }
}

public class DateConverter : Converter
{
    public DateConverter(string format) { DateFormat = format; }

    public string DateFormat { get; }
}
