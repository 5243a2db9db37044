using System.Diagnostics;

public sealed class Importer
{
    private readonly string _name;
    private readonly ActivitySource _tracing; // expect: _tracing

    public Importer(string name) => _name = name;

    public void Run() => _tracing.StartActivity(_name);
}
