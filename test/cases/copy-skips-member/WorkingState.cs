public class Slider
{
    public int Ticks;
    public int Height;
    public int Width;
    public int Value;
    public Func<bool> IsDisabled = () => false;
    private int step;
    private int drawnAt;

    public Slider() { step = 1; }

    public Slider(Slider other) // expect: Value
    {
        Ticks = other.Ticks;
        Height = other.Height;
        Width = other.Width;
        step = other.step;
    }

    public void Draw() { drawnAt = Value * step + drawnAt % 2; }
}
