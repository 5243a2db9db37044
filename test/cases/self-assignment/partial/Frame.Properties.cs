namespace Shapes;

public partial class Frame
{
    public int Size { get; }
}
