using Godot;
namespace Godot
{
    public class Node2D { }
    public sealed class GlobalClassAttribute : System.Attribute { }
}
[GlobalClass]
public partial class Lantern : Node2D
{
    private readonly float _reach;
    public Lantern(float reach) // expect: Lantern
    {
        _reach = reach;
    }
    public bool Lights(float distance) => distance < _reach;
}
