public static class Codes
{
    private static readonly Dictionary<string, int> Known = new Dictionary<string, int>();
    private static readonly List<string> Spare = new List<string>();

    public static int Find(string name) => Known[name] + Spare.Count;
}
