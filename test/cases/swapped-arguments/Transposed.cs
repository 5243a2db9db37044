public record Box(int Left, int Top, int Right, int Bottom);

public static class Column
{
    public static Box FromRow(Box box) => new Box(box.Top, box.Left, box.Bottom, box.Right);
}
