public class Connection
{
    private int _flags;

    public Connection(Dictionary<string, string> values)
    {
        Password = values.GetValueOrDefault("password", Password);
        Flags = _flags | 4;
    }

    public string Password { get; set; }
    public int Flags { get => _flags; set => _flags = value; }
}
