public class Ferry
{
    private readonly string _route;
    private readonly int _stops;

    public Ferry(int kind)
    {
        switch (kind)
        {
            case 0:
                goto case 2;
            case 1:
                goto default;
            case 2:
                _route = "north";
                break;
            default:
                goto case 2;
        }
        if (kind > 2) goto done;
        _stops = _stops; // expect: self-assignment _stops
    done:
        kind = _route.Length;
    }

    public int Length => _route.Length + _stops;
}
