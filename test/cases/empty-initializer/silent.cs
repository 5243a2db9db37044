public class Shelf
{
    public int[] None = new int[] { };
    public object Anonymous = new { };
    public List<int> Later = new List<int> { /* filled on load */ };
}
