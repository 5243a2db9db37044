public class Limits { public int Soft { get; set; } public int Hard { get; set; } public int Step { get; set; } }

public static class Quotas
{
    public static Limits Copy(Limits from) => new Limits
    {
        Step = from.Step,
        Soft = from.Soft,
        Hard = from.Soft, /* bytes */ // expect: Hard
    };

    public static Limits Strict(Limits from) => new Limits
    {
        Step = from.Step,
        Soft = from.Soft,
        Hard = from.Soft, // There is no grace.
    };
}
