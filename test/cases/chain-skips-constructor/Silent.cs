class Item { public string Name { get; set; } public Item(string name) { Name = name; } }
class Empty : Item
{
    public Empty(string name) : base(name) { }
    public Empty(string name, int tag) : base(name) { }
}
class Both : Item
{
    public int Size { get; }
    public Both(string name) : base(name) { Size = 1; }
    public Both(string name, int size) : base(name) { Size = size; }
}
class Harmless : Item
{
    public static string Latest;
    public bool Open { get; set; }
    public Harmless(string name) : base(name) { Latest = name; Open = false; Name = name.Trim(); }
    public Harmless(string name, int tag) : base(name) { }
}
class OtherOverload : StringWriter
{
    public bool Formats { get; set; }
    public OtherOverload(IFormatProvider provider) : base(provider) { Formats = true; }
    public OtherOverload() : base(new System.Text.StringBuilder()) { }
}
