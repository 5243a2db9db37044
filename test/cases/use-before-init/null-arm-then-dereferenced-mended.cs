public class Sidecar { public int Seats { get; set; } }

public class Scooter
{
    public Scooter(int extraSeats, bool forCargo)
    {
        Side = extraSeats > 0 ? new Sidecar { Seats = extraSeats } : null;
        if (forCargo && extraSeats > 0)
        {
            Side.Seats = 0;
        }
    }

    public Sidecar Side { get; }
}
