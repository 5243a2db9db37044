// A helper files the copy in a table. That sets none of its members.
using System.Collections.Generic;

public class Stencil
{
    private static readonly Dictionary<int, Stencil> issued = new Dictionary<int, Stencil>();
    public int Width { get; set; }
    public int Depth { get; set; }
    public bool Mirrored { get; set; }

    public Stencil Clone() // expect: Mirrored
    {
        var twin = new Stencil();
        Enrol(twin);
        twin.Width = Width;
        twin.Depth = Depth;
        return twin;
    }

    private void Enrol(Stencil made) { issued[issued.Count] = made; }
}
