public class Node
{
    public Node() { }

    public Node(Node template) { Attach(template); }

    public Node(int count) { Attach(this); } // expect: Attach

    public virtual void Attach(Node child) { }
}

public class Panel : Node
{
    private readonly List<Node> _children;

    public Panel() { _children = new List<Node>(); }

    public Panel(int count) : base(count) { _children = new List<Node>(count); }

    public override void Attach(Node child) { _children.Add(child); }
}
