public partial class Chart
{
    public string Title { get; }
}
