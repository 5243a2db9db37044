public record struct Extent(int Across, int Down);

public class Tile
{
    private readonly int side;
    public Extent Size => new(side, side);
    public int Area { get; }

    public Tile(int side)
    {
        this.side = side;
        Area = Size.Across * Size.Down;
    }
}
