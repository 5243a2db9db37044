public record Box(int Size)
{
    public int Size { get; init; } // expect: Size
}
public record struct Cell(int Row, int Column)
{
    public int Column { get; } // expect: Column
}
public record Constant(int Size)
{
    public int Size { get; init; } = 5; // expect: Size
}
public record Field(int Size)
{
    public readonly int Size; // expect: Size
}
public record Backed(string Name)
{
    private readonly string _name;
    public string Name // expect: Name
    {
        get => _name;
        init => _name = value.Trim();
    }
}
public record Keyword(string Name)
{
    public string Name { get; init => field = value.Trim(); } // expect: Name
}
public record Computed(int Size)
{
    public int Size => 4; // expect: Size
}
public record Entity
{
    public int Id { get; init; }
}
public record User(int Id) : Entity; // expect: Id
