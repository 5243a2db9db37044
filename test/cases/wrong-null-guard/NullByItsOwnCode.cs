public class Plan
{
    public int Seats;
    public string Title = "";
}

public class Optional
{
    public Optional(Plan plan)
    {
        Title = plan?.Title ?? "none";
        Seats = plan.Seats; // expect: plan
    }

    public string Title { get; }
    public int Seats { get; }
}

public class Tested
{
    public Tested(Plan plan)
    {
        if (plan != null) Title = plan.Title;
        Seats = plan.Seats; // expect: plan
    }

    public string Title { get; } = "";
    public int Seats { get; }
}

public class Rejected
{
    public Rejected(Plan plan)
    {
        var title = plan?.Title;
        if (title == null) throw new ArgumentException("A plan needs a title.", nameof(plan));
        Seats = plan.Seats;
    }

    public int Seats { get; }
}

public class Titled
{
    public Titled(string title) { Title = title ?? throw new ArgumentNullException(nameof(title)); }
    public string Title { get; }
}

public class RejectedByBase : Titled
{
    public RejectedByBase(Plan plan) : base(plan?.Title) { Seats = plan.Seats; }
    public int Seats { get; }
}

public class LeavesEarly
{
    public LeavesEarly() : this(null, null) { }

    public LeavesEarly(string title, Plan plan)
    {
        if (title == null) return;
        Seats = plan.Seats;
    }

    public int Seats { get; }
}
