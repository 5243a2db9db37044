class Item { public Item(string name, int size) { } }
class Folder : Item
{
    private readonly List<Item> _children;
    public Folder(string name, int size) : base(name, size) => this._children = new();
    public Folder(string name) : base(name, 0) { } // expect: _children
    public int Count => _children.Count;
}
class Failure : Exception
{
    public Failure(string message, Exception inner) : base(message, inner) { Prepare(); }
    public Failure(string message, Exception inner, int code) : base(message, inner) { Code = code; } // expect: Tags
    private void Prepare() { Tags = new(); }
    public List<string> Tags { get; private set; }
    public int Code { get; }
}
