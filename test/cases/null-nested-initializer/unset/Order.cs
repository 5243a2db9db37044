namespace Shop;

public class Address { public string City { get; set; } }
public class Document { public List<string> Notes { get; set; } = null!; }
[Serializable]
public class Order : Document
{
    private List<int> _codes;
    public List<int> Codes { get => _codes; set => _codes = value; }
    [System.Text.Json.Serialization.JsonPropertyName("items")]
    public List<int> Items { get; init; }
    public Dictionary<string, int> Prices;
    public IList<int> Sizes { get; set; }
    public Address Address { get; set; }
}
public record Bag<T> { public List<T> Things { get; set; } }
