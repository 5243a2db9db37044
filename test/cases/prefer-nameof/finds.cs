public class Account
{
    public string Owner { get; }

    public Account(string owner, int @class)
    {
        ArgumentNullException.ThrowIfNull(owner, "owner"); // expect: owner
        if (@class < 0) throw new ArgumentException("Too low.", "class"); // expect: @class
        Owner = owner + @class;
        Register("Owner"); // expect: Owner
    }

    private static void Register(string property) { Console.WriteLine(property); }
}

public class Badge(string text)
{
    public string Text { get; } = text ?? throw new ArgumentNullException("text"); // expect: text
}
