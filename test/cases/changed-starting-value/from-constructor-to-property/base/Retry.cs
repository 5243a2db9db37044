public class Retry
{
    public Retry() { Limit = 3; Jitter = 0.5f; }
    public int Limit { get; set; }
    public float Jitter { get; set; }
}
