public class SplitHead
#if MODERN
    : IDisposable
#else
    : object
#endif
{
#if MODERN
    public SplitHead(int size, bool fast)
#else
    public SplitHead(int size)
#endif
    {
        Size = Size; // expect: self-assignment Size
    }
    public int Size { get; }
    public void Dispose() { }
}
#region Last
public class BeforePragma
{
    public BeforePragma(int size) { Size = Size; } // expect: self-assignment Size
    public int Size { get; }
}
#endregion
#pragma warning restore