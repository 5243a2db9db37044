// One arm stores null, and a later branch writes through the member.
public class Sidecar { public int Seats { get; set; } }

public class Scooter
{
    public Scooter(int extraSeats, bool forCargo)
    {
        Side = extraSeats > 0 ? new Sidecar { Seats = extraSeats } : null;
        if (forCargo)
        {
            Side.Seats = 0; // expect: Side
        }
    }

    public Sidecar Side { get; }
}
