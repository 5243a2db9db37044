public class Booking
{
    public string Name { get; set; }
    public string Seat { get; set; }
    public string Gate { get; set; }
    public bool IsPaid { get; set; }
}

public class Pass
{
    public string Name { get; set; }
    public string Seat { get; set; }
    public string Gate { get; set; }
    public bool IsPaid { get; set; }

    public static Pass For(Booking booking) => new Pass
    {
        Name = booking.Name,
        Seat = booking.Seat,
        Gate = booking.Gate,
        IsPaid = booking.IsPaid,
    };
}
