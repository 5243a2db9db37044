using System;
using System.IO;

public sealed class Interview : IDisposable
{
    private StringWriter transcript;
    private readonly bool onRecord;

    public Interview(bool onRecord)
    {
        this.onRecord = onRecord;
        if (onRecord) transcript = new StringWriter();
    }

    public void Say(string words) { if (onRecord) transcript.WriteLine(words); }

    public void Dispose() { if (onRecord) transcript.Dispose(); }
}
