// The fix must remove the first line, not the one that the comment explains.
public class Thermostat
{
    public Thermostat()
    {
        FrostGuard = true;
        Target = 20;

        // Pipes burst without this.
        FrostGuard = true; // expect: FrostGuard

        Holiday = false;
    }

    public bool FrostGuard { get; set; }
    public int Target { get; set; }
    public bool Holiday { get; set; }
}
