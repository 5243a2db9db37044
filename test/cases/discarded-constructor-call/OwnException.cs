public class TooFewTeeth : Exception { }

public class Cog
{
    public Cog(int teeth)
    {
        if (teeth < 3) new TooFewTeeth(); // expect: TooFewTeeth
        Teeth = teeth;
    }

    public int Teeth { get; }
}
