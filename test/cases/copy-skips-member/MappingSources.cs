public class Parcel
{
    public string Street { get; set; } = "";
    public string Town { get; set; } = "";
    public int Grams { get; set; }
    public int Floor { get; set; }
    public bool Fragile { get; set; }

    public Label ToLabel() => new Label { Street = Street, Town = Town, Grams = Grams, Floor = Floor }; // expect: Fragile

    public void Load(Label label)
    {
        Street = label.Street; // expect: Fragile
        Town = label.Town;
        Grams = label.Grams;
        Floor = label.Floor;
    }

    // The constructor carries the rest.
    public Receipt ToReceipt() => new Receipt(this) { Street = Street, Town = Town, Grams = Grams, Floor = Floor };
}

public class Label
{
    public string Street { get; set; } = "";
    public string Town { get; set; } = "";
    public int Grams { get; set; }
    public int Floor { get; set; }
    public bool Fragile { get; set; }
}

public class Receipt : Label
{
    public Receipt(Parcel parcel) { Fragile = parcel.Fragile; }
}

public class Van
{
    public Parcel Top { get; set; } = new Parcel();
    public List<Parcel> Load { get; set; } = new List<Parcel>();
}

public static class Printer
{
    public static IEnumerable<Label> Heavy(Van van) =>
        van.Load.Where(p => p.Grams > 500)
            .Select(p => new Label { Street = p.Street, Town = p.Town, Grams = p.Grams, Floor = p.Floor }); // expect: Fragile

    public static IEnumerable<Label> Queried(Van van) =>
        from p in van.Load
        select new Label { Street = p.Street, Town = p.Town, Grams = p.Grams, Floor = p.Floor }; // expect: Fragile

    public static IEnumerable<Label> Each(Parcel[] parcels)
    {
        foreach (var p in parcels)
            yield return new Label { Street = p.Street, Town = p.Town, Grams = p.Grams, Floor = p.Floor }; // expect: Fragile
    }

    public static Label Top(Van van) =>
        new Label { Street = van.Top.Street, Town = van.Top.Town, Grams = van.Top.Grams, Floor = van.Top.Floor }; // expect: Fragile

    public static Label Finished(Parcel p)
    {
        var label = new Label { Street = p.Street, Town = p.Town, Grams = p.Grams, Floor = p.Floor };
        Mark(label, p);
        return label;
    }

    private static void Mark(Label label, Parcel p) => label.Fragile = p.Fragile;
}
