class Box
{
    private int _side;
    public int Area { get; }
    public Box(int side)
    {
        Area = Measure(); // expect: _side
        _side = side;
    }
    private int Measure() => _side * _side;
}
class Bag
{
    private readonly List<int> _items;
    public Bag(int first)
    {
        _items.Add(first); // expect: _items
        _items = new List<int>();
    }
}
class Fixed
{
    public int Side { get; }
    public int Area { get; }
    public Fixed()
    {
        Area = Side * Side; // expect: Side
        Side = 4;
    }
}
static class Limits
{
    public static readonly int Twice = Once * 2; // expect: Once
    public static int Once { get; } = 4;
    public static readonly int Thrice = Unit * 3;
    public static readonly Func<int> Later = () => Last;
    public static readonly string Name = nameof(Last);
    public static readonly int Last = 9;
    private const int Unit = 1;
}
enum Color { Red }
class Pen
{
    public Color Color { get; }
    public Color Other { get; }
    public Pen(Color color)
    {
        Other = Color.Red;
        Color = color;
    }
}
