partial class Widget
{
    public partial Widget(int size, string name = "");
    public partial string Name { get; set; }
    public partial event Action Changed;
    public int Size { get; }
    public static object Make() => new Widget(1) { Name = "a" };
}
