using System.Collections.Generic;
public static class Units
{
    public static readonly Dictionary<string, int> Grams = new()
    {
        ["kg"] = 1000,
        ["hg"] = 100,
        ["kg"] = 10, // expect: "kg"
    };
    public static readonly Dictionary<string, int> Seconds = new()
    {
        { "min", 60 },
        { "min", 3600 }, // expect: "min"
    };
}
