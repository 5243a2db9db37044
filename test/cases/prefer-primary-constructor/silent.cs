public class Checked
{
    private readonly string name;
    public Checked(string name) { this.name = name ?? throw new ArgumentNullException(nameof(name)); }
}

public class Hidden
{
    private readonly int size;
    private Hidden(int size) { this.size = size; }
}

public class Overloaded
{
    private readonly int size;
    public Overloaded() : this(1) { }
    public Overloaded(int size) { this.size = size; }
}

public record Entry
{
    public int Size { get; }
    public Entry(int size) { Size = size; }
}
