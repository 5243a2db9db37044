public class Border
{
    public int Width { get; set; }
    public int Radius { get; set; }
    public string Colour { get; set; }

    public void Set(Border source)
    {
        Width = source.Width;
        Radius = source.Radius;
        Colour = source.Colour;
    }
}
