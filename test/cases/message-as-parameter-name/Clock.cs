public class Clock
{
    public Clock(string zone)
    {
        if (zone == null) throw new ArgumentNullException("A zone is needed."); // expect: ArgumentNullException
        if (zone == "") throw new ArgumentException("A zone is needed.", nameof(zone));
        if (DateTime.Now.Year < 2000) throw new ArgumentOutOfRangeException("No parameter is to blame.");
    }
}
