public class Horn
{
    public Horn(int pitch, int length, bool muted = false)
    {
        Pitch = pitch;
        Length = length;
        Muted = muted;
    }

    public int Pitch { get; }
    public int Length { get; }
    public bool Muted { get; }

    public Horn Clone() => new Horn(Pitch, Length); // expect: Muted
}
