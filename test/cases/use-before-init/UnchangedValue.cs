public class Spinner
{
    private int _speed;
    private readonly List<int> _changes;

    public Spinner(int speed)
    {
        // The setter returns at once for the value that the field starts with.
        Speed = 0;
        _changes = new List<int>();
        Speed = speed;
    }

    public int Speed
    {
        get => _speed;
        set
        {
            if (_speed == value) return;
            _speed = value;
            _changes.Add(value);
        }
    }
}
