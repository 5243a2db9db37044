public class Listener
{
    private readonly string name;
    private readonly object target;

    public Listener(string name, object target)
    {
        name = name ?? throw new ArgumentNullException(nameof(name));
        this.name = name;
        target = target ?? throw new ArgumentNullException(nameof(target)); // expect: target
    }

    public bool Is(string name)
    {
        name = name ?? throw new ArgumentNullException(nameof(name));
        return this.name == name && target != null;
    }
}
