using System.Runtime.Serialization;

public class Eager
{
    public Eager(IServiceProvider warmedUp) { }
}
public class Serialized
{
    public object Context { get; set; }
    public object Info { get; set; }
    protected Serialized(SerializationInfo info, StreamingContext context) { }
}
public class UnderIf
{
    public int Level { get; set; }
    public UnderIf(int level)
    {
#if DEBUG
        Level = level;
#endif
    }
}
public class Discarded
{
    public int Level { get; set; }
    public Discarded(int level) { _ = level; }
    [Obsolete]
    public Discarded(int level, bool legacy) { }
}
public class Captured(int size)
{
    public int Size => size;
}
public class CheckedAndStored
{
    private readonly string _name;
    public CheckedAndStored(string name) => _name = name ?? throw new ArgumentNullException(nameof(name));
    public int Length => _name.Length;
}
