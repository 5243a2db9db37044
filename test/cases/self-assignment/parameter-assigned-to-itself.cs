class Herald
{
    static string Announce(string Rank)
    {
        { Rank = Rank; } // expect: Rank
        return Rank;
    }
}
