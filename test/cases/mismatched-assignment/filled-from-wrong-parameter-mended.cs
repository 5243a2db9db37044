public class Ticket { public string Origin { get; set; } public string Terminus { get; set; } }

public static class Booth
{
    public static Ticket Sell(string origin, string terminus)
    {
        var ticket = new Ticket();
        if (origin != null)
            ticket.Origin = origin;
        ticket.Terminus = terminus;
        if (terminus == null)
            ticket.Terminus = origin;
        return ticket;
    }
}
