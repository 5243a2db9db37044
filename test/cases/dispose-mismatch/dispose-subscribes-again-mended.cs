using System;

public class Doorbell { public event Action Rung; public void Press() => Rung?.Invoke(); }

public sealed class Porch : IDisposable
{
    private readonly Doorbell bell;

    public Porch(Doorbell bell)
    {
        this.bell = bell;
        bell.Rung += SwitchOn;
    }

    public bool Lit { get; private set; }
    private void SwitchOn() => Lit = true;

    public void Dispose()
    {
        bell.Rung -= SwitchOn;
    }
}
