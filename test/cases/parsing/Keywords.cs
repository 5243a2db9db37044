public class Keywords
{
    private readonly string @event;
    private readonly int @size;
    public Keywords(string @event, int size, bool @checked) // expect: unused-parameter @checked
    {
        @event = @event; // expect: self-assignment @event
        this.size = @size;
    }
    public bool Checked { get; }
    public int Length => @event.Length + size;
}
public class Captured(int @default)
{
    public int Default => @default;
}
