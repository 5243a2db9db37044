public class Backend
{
    private readonly string? _url;

    public Backend()
    {
        _url = null!;
    }

    public Backend(string host)
    {
        _url = "https://" + host;
    }

    public bool IsSetUp => _url != null;
}
