// The cause is read for its text, and never becomes InnerException.
using System;

public class KilnException : Exception
{
    public KilnException(string reason) : base(reason) { }

    public KilnException(string reason, Exception cause) : this(reason + ": " + cause.Message) { } // expect: cause
}
