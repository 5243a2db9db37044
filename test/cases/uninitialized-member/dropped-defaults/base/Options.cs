public class Options
{
    public int Limit { get; set; } = 64;
    public string? Name { get; set; } = "main";
    private bool _isStrict = true;
    private int _port = 80;
    public void Relax() => _isStrict = false;
    public bool Allows(int port) => !_isStrict || port == _port;
}
