public class Literals
{
    public Literals(int size, int @class)
    {
        Console.Write(@"} "" Size = Size;" + '}' + $"{{ {(size > 0 ? "}" : "{")}" + """ }" """);
        Class = Class; // expect: self-assignment Class
    }
    public int Class { get; }
    public int Level { get; set => field = Math.Max(value, field); }
}
