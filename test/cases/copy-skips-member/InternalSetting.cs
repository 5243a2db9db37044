public class Options
{
    public Options() { }

    public Options(Options other) // expect: Folder
    {
        Threads = other.Threads;
        Quiet = other.Quiet;
    }

    public int Threads { get; set; }
    public bool Quiet { get; set; }
    internal string Folder { get; set; } = ".";
}
