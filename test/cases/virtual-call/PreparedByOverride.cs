public abstract class Anchor
{
    protected Anchor(int left)
    {
        CreateRecord();
        Left = left;
    }

    public abstract int Left { get; set; }

    protected abstract void CreateRecord();
}

public class ChildAnchor : Anchor
{
    private int[] _record;

    public ChildAnchor(int left) : base(left) { }

    public ChildAnchor(int[] record) : base(0) { _record = record; }

    public override int Left { get => _record[0]; set => _record[0] = value; }

    protected override void CreateRecord() => _record = new int[4];
}
