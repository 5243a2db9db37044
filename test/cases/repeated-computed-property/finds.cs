public class Route
{
    private readonly string path;
    public string[] Parts => path.Split('/');
    public int Depth { get; }

    public Route(string path)
    {
        this.path = path;
        if (Parts.Length > 1) Depth = Parts.Length - 1; // expect: Parts
    }
}

public class Crumbs
{
    public string Root { get; }
    public int Count { get; }

    public Crumbs(Route route)
    {
        Root = route.Parts[0];
        Count = route.Parts.Length; // expect: Parts
    }
}
