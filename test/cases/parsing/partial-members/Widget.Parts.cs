partial class Widget
{
    private string _name;
    public partial Widget(int size, string name)
    {
        _name = name;
        Size = Size; // expect: self-assignment Size
    }
    public partial string Name { get => _name; set => _name = value; }
    public partial event Action Changed { add { } remove { } }
}
