// no-compile: two projects
public partial class Chart
{
    private readonly List<int> _points;

    public Chart()
    {
        _points = new List<int>();
    }

    public int Count => _points.Count;
}
