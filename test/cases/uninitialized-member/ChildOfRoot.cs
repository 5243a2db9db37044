public class Log
{
    protected readonly List<string> Lines;
    protected readonly Log Root;

    public Log()
    {
        Lines = new List<string>();
        Root = null;
    }

    public Log(Log root, int depth)
    {
        Root = root;
    }
}
