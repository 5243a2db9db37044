public class Shelf
{
    public List<int> Bare = new List<int> { }; // expect: List
    public List<int> Sized = new List<int>(4) { }; // expect: List
    public Shelf Next() => new() { }; // expect: Shelf
}
