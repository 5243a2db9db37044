public class Step
{
    public string Name = "";
}

public abstract class Flow
{
    protected Flow()
    {
        foreach (var each in GetType().GetProperties()) each.SetValue(this, new Step());
    }

    protected void Declare(Func<Step> step) { }
    protected void After(string name) { }
}

public class Checkout : Flow
{
    public Checkout()
    {
        After(Paid.Name);
        After(Shipped.Name);
    }

    public Step Paid { get; private set; }
    public Step Shipped { get; private set; }
}

public class Refund : Flow
{
    public Refund()
    {
        Declare(() => Asked);
        After(Asked.Name);
    }

    public Step Asked { get; private set; }
}

public class Plain
{
    public Plain() { Title = First.Name; }

    public string Title { get; }
    public Step First { get; } // expect: First
}
