public class Basket
{
    public Basket() { Items = new List<string>(); }
    public Basket(int limit) { Limit = limit; } // expect: Items

    public List<string> Items { get; }
    public int Limit { get; }
}

// A name is optional here: the one constructor that sets it only passes it on.
public class Guest
{
    public Guest(int seat) { Seat = seat; }
    public Guest(int seat, string name) { Seat = seat; Name = name; }

    public string Name { get; }
    public int Seat { get; }
}
