public class Job
{
    public Job(string name, bool retry) { Name = name; Retry = retry; }
    public string Name { get; set; }
    public bool Retry { get; set; }
    public int Rank { get; set; }
}

public class NightJob : Job
{
    public NightJob(bool retry) : base("night", retry) { }
}

public record Seat(int Row);

public class Lamp(int level)
{
    public int Level { get; set; } = level;
}

public class Dial
{
    private int angle;
    public Dial(int angle) { this.angle = angle; }
    public int Angle { get => angle; set => angle = value; }
}

public static class Samples
{
    public static Job Once() => new Job("a", retry: true) { Retry = false }; // expect: Retry
    public static Job Ranked() => new("a", true) { Name = "b", Rank = 1 }; // expect: Name
    public static Job Night() => new NightJob(true) { Retry = false }; // expect: Retry
    public static Seat Front() => new Seat(2) { Row = 1 }; // expect: Row
    public static Lamp Dim() => new Lamp(2) { Level = 1 }; // expect: Level
    public static Dial Flat() => new Dial(90) { Angle = 0 }; // expect: Angle
}
