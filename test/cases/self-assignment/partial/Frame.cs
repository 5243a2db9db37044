namespace Shapes;

public partial class Frame
{
    public Frame(int size)
    {
        Size = Size; // expect: Size
    }
}
