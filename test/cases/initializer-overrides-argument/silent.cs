public class Batch
{
    public Batch(List<int> items, int size, bool retry = true)
    {
        Items = items;
        Size = size;
        Limit = size * 2;
        Retry = retry;
    }

    public List<int> Items { get; set; }
    public int Size { get; set; }
    public int Limit { get; set; }
    public bool Retry { get; set; }

    public static Batch Sample() => new Batch(new List<int>(), 2) { Items = { 1 }, Size = 3, Retry = false };
}
