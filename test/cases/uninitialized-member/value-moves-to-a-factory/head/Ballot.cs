public sealed class Ballot
{
    private Ballot(string line)
    {
        Line = line;
    }

    public static Ballot Parse(string line)
    {
        var ballot = new Ballot(line);
        ballot.Winner = line.Split(',')[0];
        return ballot;
    }

    public string Line { get; }
    public string Winner { get; private set; }
}
