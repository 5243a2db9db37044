public sealed class Tenant
{
    private static string _region;
    private readonly int _quota;
    public Tenant(string region, int quota)
    {
        _region = region; // expect: _region
        _quota = quota;
    }
    public string Describe() => _region + _quota;
}
