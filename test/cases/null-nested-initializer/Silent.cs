struct Spot { public int X; }
class Base { public List<int> Inherited { get; } protected Base() { Inherited = new(); } }
class Order : Base
{
    private List<int> _lazy, _checked;
    public Order() { Prepare(); }
    private void Prepare() => Helped = new();
    public List<int> Helped { get; set; }
    public List<int> Ready { get; } = [];
    public List<int> Empty { get; set; }
    public List<int> Lazy => _lazy ??= new();
    public List<int> Checked { get { if (_checked == null) _checked = new(); return _checked; } }
    public List<int> Keyword => field ??= new();
    public int Capacity { set => Sized = new(value); }
    public List<int> Sized { get; set; }
    public Spot Spot;
    static Order Make() => new Order
    {
        Inherited = { 1 }, Helped = { 1 }, Ready = { 1 }, Empty = { }, Lazy = { 1 }, Checked = { 1 },
        Keyword = { 1 }, Capacity = 2, Sized = { 1 }, Spot = { X = 1 },
    };
}
partial class Generated
{
    public List<int> Items { get; set; }
    static Generated Make() => new Generated { Items = { 1 } };
}
