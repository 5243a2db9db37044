// no-compile: needs Godot
using Godot;

public partial class Raft : Node2D
{
    private Sprite2D _sail;

    public Raft() { _sail = GetNode<Sprite2D>("Sail"); } // expect: GetNode

    public override void _Ready() { _sail = GetNode<Sprite2D>("Sail"); }
}
