public class Legs { public Legs(Trip trip) { } }

public class Trip
{
    private readonly Dictionary<string, int> _fares = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
    public Legs Legs;

    public Trip() { Legs = new Legs(this); }
    public Trip(Trip other) { _fares = other._fares; Legs = new Legs(this); } // expect: _fares
    public void Price(string stop, int fare) { _fares[stop] = fare; }
}

public class Tour
{
    public Stages Stages;
    public Tour() { Stages = new Stages(this); }

    public Tour Clone()
    {
        var clone = (Tour)MemberwiseClone();
        clone.Stages = new Stages(this); // expect: Stages
        return clone;
    }
}

public class Stages { public Stages(Tour tour) { } }
