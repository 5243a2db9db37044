public class Backend
{
    private readonly string? _url;

    public Backend()
    {
    }

    public Backend(string host)
    {
        _url = "https://" + host;
    }

    public bool IsSetUp => _url != null;
}
