enum Color { Red }
interface ISized { int Size { get; } }
class Base { public virtual int Depth { get; set; } }
class Node : Base, ISized
{
    private int _level;
    public Node Parent { get; set; }
    public override int Depth { get => base.Depth; set => base.Depth = value; }
    public Node Root => Parent == null ? this : Parent.Root;
    public Color Color => Color.Red;
    public int Size => 1;
    int ISized.Size => Size;
    public string Label => nameof(Label);
    public Func<object> Later => () => Later;
    public object Copy => new { Copy = 1 };
    public int Level { get => _level; set { if (value < 0) { Level = 0; return; } if (Level != value) _level = value; } }
    public int Once { get => _level; set { if (_level == value) return; _level = value; Once = value; } }
}
