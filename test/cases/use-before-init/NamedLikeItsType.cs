public enum Winding { EvenOdd, NonZero }

public class Outline
{
    private readonly Winding _winding;
    private readonly int _cursor;

    public Outline(string text)
    {
        _winding = Winding.NonZero;
        _cursor = Advance(_cursor, text);
    }

    public Winding Winding => _winding;
    private static int Advance(int from, string text) => from + text.Length;
}
