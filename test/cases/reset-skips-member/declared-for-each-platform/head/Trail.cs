public class Trail
{
#if OLD_RUNTIME
    private List<string> _steps = new List<string>();
#else
    private readonly List<string> _steps = new List<string>();
#endif
    private int _turns;
    public string Name => "trail";

    public int Add(string step) { _steps.Add(step); return ++_turns; }

    public void Clear()
    {
        _steps.Clear();
        _turns = 0;
    }
}
