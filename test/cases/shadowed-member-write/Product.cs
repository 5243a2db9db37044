public class Bitmap
{
    private readonly int rows;
    private readonly int[] pixels;

    public Bitmap(int width, int rows, int[] depths, Version scale, int a, int b)
    {
        rows += 2;
        pixels = Allocate(width * rows, depths[0] * a, scale.Major * b);
        this.rows = rows;
    }

    public int Size => rows * pixels.Length;
    private static int[] Allocate(int count, int depth, int scale) => new int[count * depth * scale];
}
