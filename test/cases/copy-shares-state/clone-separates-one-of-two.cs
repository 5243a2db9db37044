public class Score
{
    public List<int> Hits { get; set; } = new List<int>();
    public List<int> Misses { get; set; } = new List<int>();

    public Score Clone()
    {
        var clone = (Score)MemberwiseClone(); // expect: Misses
        clone.Hits = new List<int>(Hits);
        return clone;
    }
}
