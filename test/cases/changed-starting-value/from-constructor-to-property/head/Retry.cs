public class Retry
{
    public int Limit { get; set; } = 5; // expect: Limit
    public float Jitter { get; set; } = 0.50F;
}
