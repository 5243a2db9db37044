public class Pin
{
    public int X, Y;
    private readonly List<int> marks;

    public Pin()
    {
        marks = new List<int>(); // expect: marks
        marks.Add(1);
    }

    public static void Build(int x)
    {
        var pin = new Pin(); // expect: pin
        pin.X = x; // across

        // Always the first row.
        pin.Y = 1;
        pin.X = 2;

        Dictionary<string, int> ages = new(); // expect: ages
        ages.Add("ages", 1);
        ages.Add("b", 2);
        ages.Add("c", ages.Count);

        var half = new Pin { X = 1 }; // expect: half
        half.Y = 2;

        var brief = new Pin(); brief.X = 1; brief.Y = 2; // expect: brief
    }
}
