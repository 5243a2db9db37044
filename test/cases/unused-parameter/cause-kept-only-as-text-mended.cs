using System;

public class KilnException : Exception
{
    public KilnException(string reason) : base(reason) { }

    public KilnException(string reason, Exception cause) : base(reason + ": " + cause.Message, cause) { }
}
