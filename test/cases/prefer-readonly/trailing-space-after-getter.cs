// The fix must not leave a space at the end of the line.
public class Badge
{
    public Badge(int rank)
    {
        if (rank < 0) rank = 0;
        Rank = rank;
    }

    public int Rank { // expect: Rank
        get; private set;
    }
}
