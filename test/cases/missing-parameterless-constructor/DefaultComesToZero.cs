public enum Choice { Allow, Deny, Inherit }

public struct Permissions
{
    public static Permissions InheritAll => new Permissions();

    private readonly int _denied;

    public Permissions(Choice read = Choice.Inherit)
    {
        _denied = 0;
        if (read == Choice.Deny) _denied = 1;
    }

    public bool CanRead => _denied == 0;
}
