public class Route
{
    private readonly Dictionary<string, int> _stops = new Dictionary<string, int>();
    private readonly List<string> _given;
    public Route(List<string> given) { _given = given; }
    public Route(Route other)
    {
        _stops = other._stops; // expect: _stops
        _given = other._given;
    }
    public void Add(string stop) => _stops[stop] = _given.Count;
}
public class Children
{
    public Children(object parent) { Parent = parent; }
    public object Parent { get; }
}
public class Tree
{
    public Children Children { get; private set; }
    public Tree() { Children = new Children(this); }
    public Tree(Tree other) { Children = new Children(other); } // expect: Children
}
public class Node
{
    private readonly List<int> _marks = new List<int>();
    public Children Children { get; private set; }
    public Node() { Children = new Children(this); }
    public void Mark(int mark) => _marks.Add(mark);
    public Node Clone()
    {
        var clone = (Node)MemberwiseClone(); // expect: _marks
        clone.Children = new Children(this); // expect: Children
        return clone;
    }
    public Node ShallowCopy() => (Node)MemberwiseClone();
}
