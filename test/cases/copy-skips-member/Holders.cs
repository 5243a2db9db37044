public class Cell<T> { public T Value { get; set; } }

public class Lobby
{
    public readonly Cell<string> Title = new Cell<string>();
    public readonly Cell<int> Seats = new Cell<int>();
    public readonly Cell<string> Region = new Cell<string>();
    public readonly Random Dice = new Random();

    public void CopyFrom(Lobby other) // expect: Region
    {
        Title.Value = other.Title.Value;
        Seats.Value = other.Seats.Value;
    }
}
