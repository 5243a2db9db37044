using System.Threading;

public class Job
{
    public Job(string name, CancellationToken token) { Console.Write($"{name}{token}"); }
}
public class Timed : Job
{
    public Timed(string name, CancellationToken token) : base(name, CancellationToken.None) { } // expect: token
}
public class Reader
{
    private readonly Uri _origin;
    public Reader(Uri address) { } // expect: address
    public string Host => _origin.Host;
}
public class Log
{
    private readonly StreamWriter _writer;
    public Log(string path, bool append) => _writer = new StreamWriter(path, append: false); // expect: append
}
public class LoadException : InvalidDataExceptionBase
{
    public LoadException(string reason) { } // expect: reason
}
public class InvalidDataExceptionBase : IOException
{
    public InvalidDataExceptionBase() { }
    public InvalidDataExceptionBase(string reason, Exception error) { } // expect: reason, error
    public InvalidDataExceptionBase(string reason) : base(reason) { }
}
