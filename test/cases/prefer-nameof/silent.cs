public class Account
{
    public string Owner { get; }

    public Account(string owner)
    {
        if (owner == "") throw new ArgumentException("owner is empty", nameof(owner));
        Console.WriteLine("owner");
        Owner = owner;
    }
}
