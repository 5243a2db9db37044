public class Pen
{
    public int Width { get; set; }
    public int Color { get; set; }
    public Pen Clone()
    {
        var copy = new Pen();
        copy.Width = Width;
        copy.Color = copy.Color; // expect: Color
        return copy;
    }
}
