// The parameter is used only in the branch that this build drops.
public sealed class Grid
{
    public Grid(int rows, int columns)
    {
#if NETFRAMEWORK
        Rows = rows;
        Columns = columns;
#else
        Rows = rows;
        Columns = rows; // expect: Columns
#endif
    }

    public int Rows { get; }
    public int Columns { get; }
}
