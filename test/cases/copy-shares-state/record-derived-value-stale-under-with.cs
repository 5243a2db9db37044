public sealed record Crate(int Width, int Depth)
{
    public int Footprint { get; } = Width * Depth; // expect: Footprint
}
public static class Packing
{
    public static int Widened(Crate crate) => (crate with { Width = crate.Width * 2 }).Footprint;
}
