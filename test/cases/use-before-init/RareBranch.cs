public class Device
{
    private int _mode;

    public Device()
    {
        Reset();
        Features = new List<string>();
    }

    public List<string> Features { get; private set; }

    private void Reset() => SetMode(0);

    public void SetMode(int mode)
    {
        if (mode > 0 && !Features.Contains("modes")) return;
        _mode = mode;
    }
}
