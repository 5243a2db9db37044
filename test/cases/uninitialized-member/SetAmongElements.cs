public class Toolbar
{
    private List<string> _left;
    private List<string> _right;
    private List<string> _middle;
    private List<string> _overflow; // expect: _overflow
    private object[] _parts;

    public void Load()
    {
        _parts = new object[] { _left = new List<string>(), new[] { _right = new List<string>() } };
        _parts = [_middle = new List<string>()];
    }

    public int Count => _left.Count + _right.Count + _middle.Count + _overflow.Count + _parts.Length;
}
