public class Delay
{
    public Delay(int hours, int minutes, int seconds, int milliseconds)
    {
        Span = new TimeSpan(hours, minutes, seconds, milliseconds); // expect: hours
    }

    public TimeSpan Span { get; }
    public static TimeSpan Of(int hours, int minutes, int seconds) => new TimeSpan(0, hours, minutes, seconds);
}
