// no-compile: statements that do not parse
public class Kiln
{
    private readonly string _glaze;
    private readonly string _clay; // expect: uninitialized-member _clay

    public Kiln(string glaze)
    {
        foreach (var in in) { }
        _glaze = glaze +;
    }

    public int Cost => _glaze.Length + _clay.Length;
    public int Broken => 1 + * ;
}
