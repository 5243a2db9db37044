class Shape
{
    private const int LIMIT = 9;
    private int _size, _x, _y, _count;
    private int? _depth;
    private long _total;
    public int Size { get => _size; set => _size = value; }
    public int Length { get => _size; set => _size = value; }
    public int Limit => _size;
    public int X { get => _x; set => Set(ref _x, value); }
    public int Y { get => _y; set { _y = value; _x = 0; } }
    public int Count { get => _count > 0 ? _count : _size; set => _count = value; }
    public int? Depth { get => _size; set => _depth = value; }
    public long Total { get => _size; set => _total = value; }
    private static void Set(ref int target, int value) => target = value;
}
