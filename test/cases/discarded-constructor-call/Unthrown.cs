public class Gear
{
    public Gear(int teeth)
    {
        if (teeth < 3) new ArgumentException("Too few teeth."); // expect: ArgumentException
        if (teeth > 99) throw new ArgumentException("Too many teeth.");
        Teeth = teeth;
    }

    public int Teeth { get; }
}
