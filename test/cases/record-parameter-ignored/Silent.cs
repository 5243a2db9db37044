public record Plain(int Size, string Name);
public record Stored(int Size)
{
    public int Size { get; init; } = Size;
}
public record Checked(string Name)
{
    private readonly string _name = Name ?? throw new ArgumentNullException(nameof(Name));
    public string Name => _name;
}
public record Entity(int Id);
public record User(int Id, string Name) : Entity(Id);
public abstract record Shape
{
    public abstract int Sides { get; init; }
}
public record Polygon(int Sides) : Shape;
public interface INamed
{
    string Name { get; }
}
public record Named(string Name) : INamed;
public record Explicit(string Name) : INamed
{
    string INamed.Name => Name;
}
