public class Quota
{
    private readonly int? limit;
    public int Limit => limit.GetValueOrDefault();
    public int Square { get; }

    public Quota(int? limit)
    {
        this.limit = limit;
        Square = Limit * Limit;
    }
}
