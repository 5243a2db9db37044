public partial record Box
{
    public int Size { get; init; } // expect: Size
    public int Weight { get; init; } = Weight;
}
