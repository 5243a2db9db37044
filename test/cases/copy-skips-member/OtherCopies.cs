public class Request
{
    public bool Automated { get; set; }
}
public class Refresh : Request
{
    public int Depth { get; set; }
    public int Width { get; set; }
    public Refresh() { }
    public Refresh(Refresh other) // expect: Automated
    {
        Depth = other.Depth;
        Width = other.Width;
    }
}
public class Calendar
{
    private readonly string _name;
    private string _label;
    public bool Inverted { get; set; }
    public int Start { get; set; }
    public Calendar(string name) { _name = name; }
    public string Label => _label ??= _name.Trim();

    public object Clone() // expect: Inverted
    {
        var copy = new Calendar(_name);
        copy.Start = Start;
        return copy;
    }
    public Calendar ShallowCopy() => (Calendar)MemberwiseClone();
    public void CopyTo(Calendar target) // expect: Start
    {
        target.Inverted = Inverted;
    }
}
