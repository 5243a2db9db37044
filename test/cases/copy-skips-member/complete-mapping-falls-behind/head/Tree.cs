public class Tree
{
    public string Kind { get; set; } = "";
    public int Rings { get; set; }
    public int Height { get; set; }
    public int Girth { get; set; }
}

public class TreeRow
{
    public string Kind { get; set; } = "";
    public int Rings { get; set; }
    public int Height { get; set; }
    public int Girth { get; set; }
}

public static class Survey
{
    public static TreeRow Row(Tree t) => new TreeRow { Kind = t.Kind, Rings = t.Rings, Height = t.Height }; // expect: Girth
}
