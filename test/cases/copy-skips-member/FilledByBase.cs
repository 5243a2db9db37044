public abstract class Container
{
    protected Container() { }
    protected Container(Container other) { foreach (var item in other.Items) Items.Add(item); }
    protected abstract List<int> Items { get; }
}
public class Row : Container
{
    private readonly List<int> _items = new List<int>();

    public Row() { }
    public Row(Row other) : base(other) { }
    protected override List<int> Items => _items;
}
