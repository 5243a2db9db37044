public class Connection
{
    public string Host { get; set; }
    public int Port { get; set; }
    public int Retries { get; set; }
    public bool Secure { get; set; }

    public Connection Clone() => new Connection { Host = Host, Port = Port, Retries = Retries }; // expect: Secure

    public void CopyFrom(Connection other) // expect: Secure
    {
        Host = other.Host;
        Port = other.Port;
        Retries = other.Retries;
    }
}
