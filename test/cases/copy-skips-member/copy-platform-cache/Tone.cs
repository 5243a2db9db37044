// Shared by every platform; each build adds one of Tone.Desktop.cs and Tone.Phone.cs.
// A copy of `_mixer` would not compile in the phone build.
public partial class Tone
{
    private readonly string _title;
    private readonly int _pitch;
    private readonly int _length;
    private readonly int _gain;

    public Tone(string title, int pitch, int length, int gain)
    {
        _title = title;
        _pitch = pitch;
        _length = length;
        _gain = gain;
    }

    public Tone(Tone source)
    {
        _title = source._title;
        _pitch = source._pitch;
        _length = source._length;
        _gain = source._gain;
    }

    public override string ToString() => $"{_title} {_pitch} {_length} {_gain}";
}
