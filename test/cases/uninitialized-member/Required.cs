using System.Diagnostics.CodeAnalysis;

// Whoever makes a ticket must give it a seat.
public class Ticket
{
    public Ticket() { }
    public Ticket(int row) { Row = row; }
    public int Row { get; }
    public required string Seat { get; init; }
    public int Width => Seat.Length;
}

// This constructor frees its callers of that duty, and does not do it either.
public class Pass
{
    [SetsRequiredMembers]
    public Pass(string holder)
    {
        Holder = holder;
    }

    public required string Holder { get; init; }
    public required string Zone { get; init; } // expect: Zone
    public int Width => Zone.Length;
}
