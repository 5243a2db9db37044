public static class Codes
{
    private static readonly Dictionary<string, int> Known; // expect: Known
    private static readonly List<string> Spare;

    static Codes() { Spare = new List<string>(); }

    public static int Find(string name) => Known[name] + Spare.Count;
}
