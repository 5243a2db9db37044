public class Options
{
    public int Limit { get; set; } // expect: Limit
    public string? Name { get; set; } // expect: Name
    private bool _isStrict; // expect: _isStrict
    private int _port;
    public void Relax() => _isStrict = false;
    public void Open() => _port = 80;
    public bool Allows(int port) => !_isStrict || port == _port;
}
