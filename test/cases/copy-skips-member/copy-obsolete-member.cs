using System;

// A copy of `Ribbon` would raise CS0618, an error where warnings are errors.
public class PrintJob
{
    public PrintJob() { }

    public PrintJob(PrintJob source)
    {
        Copies = source.Copies;
        Tray = source.Tray;
        Duplex = source.Duplex;
        Scale = source.Scale;
    }

    public int Copies { get; set; }
    public int Tray { get; set; }
    public bool Duplex { get; set; }
    public int Scale { get; set; }

    [Obsolete("Has no effect")]
    public bool? Ribbon { get; set; }
}
