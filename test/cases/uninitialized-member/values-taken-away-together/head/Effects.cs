public class Effect { }

public class Effects
{
    private Effect _blur;
    private Effect _glow;

    public Effect Blur { get => _blur; set => _blur = value; }
    public Effect Glow { get => _glow; set => _glow = value; }
}
