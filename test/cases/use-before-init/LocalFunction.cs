public class Catalog
{
    public Catalog()
    {
        First = Kind("first");
        this.Kind = Kind("kind");

        string Kind(string name) => name.ToUpperInvariant();
    }

    public string First { get; }
    public string Kind { get; }
}
