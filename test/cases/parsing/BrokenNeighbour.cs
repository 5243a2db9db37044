// no-compile: a syntax error
public class Broken
{
    private int _size = = 2;
    private string _name; // expect: uninitialized-member _name
    public int Length => _name.Length;
}
public class Good
{
    public Good(int size) { Size = Size; } // expect: self-assignment Size
    public int Size { get; }
}
