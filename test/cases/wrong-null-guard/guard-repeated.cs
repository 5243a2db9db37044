using System;

public sealed class Relay
{
    public Relay(Uri source, Uri target)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(source); // expect: source
        Source = source;
        Target = target;
    }

    public Uri Source { get; }
    public Uri Target { get; }
}
