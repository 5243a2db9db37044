public class Effect { }

public class Effects
{
    private Effect _blur = new Effect();
    private Effect _glow = new Effect();

    public Effect Blur { get => _blur; set => _blur = value; }
    public Effect Glow { get => _glow; set => _glow = value; }
}
