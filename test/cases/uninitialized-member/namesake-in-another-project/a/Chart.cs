// no-compile: two projects
public partial class Chart
{
    public Chart()
    {
        Title = "";
    }
}
