public class Box
{
    private int _width = 1;
    private int _height = 1;
    private int depth = 1; // expect: depth
    private const int Sides = 6;
    private static int count = 1;
}
