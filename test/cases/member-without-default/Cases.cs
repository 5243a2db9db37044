public class Guest
{
    public Guest(int seat) { Seat = seat; } // expect: Name
    public Guest(int seat, string name) { Seat = seat; Name = name; }
    public string Name { get; }
    public string? Note { get; }
    public string Table { get; set; }
    public int Seat { get; }
}
