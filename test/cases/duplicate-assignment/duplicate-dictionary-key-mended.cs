using System.Collections.Generic;
public static class Units
{
    public static readonly Dictionary<string, int> Grams = new()
    {
        ["kg"] = 1000,
        ["hg"] = 100,
        ["dag"] = 10,
    };
    public static readonly Dictionary<string, int> Seconds = new()
    {
        { "min", 60 },
        { "h", 3600 },
    };
}
