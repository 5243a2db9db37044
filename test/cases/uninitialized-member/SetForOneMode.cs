public class Sprite
{
    private readonly bool _isTinted;
    private readonly int[] _tints;

    public Sprite(bool isTinted, int frames)
    {
        _isTinted = isTinted;
        if (frames > 0) _tints = new int[frames];
    }

    public int TintAt(int frame) => _tints[frame];
}

public struct Match
{
    private List<string> _groups;

    public static Match Start()
    {
        Match match = default;
        match._groups = new List<string>();
        return match;
    }

    public bool Succeeded => _groups != null;
}
