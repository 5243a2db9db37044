public sealed class Tenant
{
    private readonly string _region;
    private readonly int _quota;
    public Tenant(string region, int quota)
    {
        _region = region;
        _quota = quota;
    }
    public string Describe() => _region + _quota;
}
