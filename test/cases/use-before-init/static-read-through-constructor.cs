using System.Collections.Generic;

public sealed class Currency
{
    public static readonly Currency Euro = new Currency("EUR"); // expect: All
    private static readonly List<Currency> All = new List<Currency>();

    private Currency(string code)
    {
        Code = code;
        All.Add(this);
    }

    public string Code { get; }
}
