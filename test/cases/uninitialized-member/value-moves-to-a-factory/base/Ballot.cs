public sealed class Ballot
{
    public Ballot(string line)
    {
        Line = line;
        Winner = line.Split(',')[0];
    }

    public string Line { get; }
    public string Winner { get; private set; }
}
