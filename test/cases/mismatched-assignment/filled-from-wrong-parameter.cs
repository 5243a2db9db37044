// A method fills a new object from its parameters, and takes one of them twice.
public class Ticket { public string Origin { get; set; } public string Terminus { get; set; } }

public static class Booth
{
    public static Ticket Sell(string origin, string terminus)
    {
        var ticket = new Ticket();
        if (origin != null)
            ticket.Origin = origin;
        if (terminus != null)
            ticket.Terminus = origin; // expect: Terminus
        return ticket;
    }
}
