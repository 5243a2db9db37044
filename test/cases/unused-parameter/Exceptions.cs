public class ParseException : Exception
{
    public ParseException(string message) { } // expect: message
    public ParseException(string message, Exception innerException) : base(message) { } // expect: innerException
    public ParseException(int line, Exception inner) : base($"Line {line}", inner) { }
}
