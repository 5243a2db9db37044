public class Clock
{
    public TimeSpan Span(int hours, int minutes, int seconds) => new TimeSpan(minutes, hours, seconds); // expect: minutes
    public Clock(string zone)
    {
        if (zone == null) throw new ArgumentNullException("A zone is needed.");
        if (zone == "") throw new ArgumentException("A zone is needed.", nameof(zone));
        if (zone == "?") throw new ArgumentOutOfRangeException(nameof(zone), zone, "It is not known.");
    }
}
