public abstract class Report
{
    protected Report()
    {
        FileName = Title.ToLowerInvariant() + ".pdf"; // expect: Title
    }
    public string FileName { get; }
    protected abstract string Title { get; }
}
public sealed class YearlyReport : Report
{
    private readonly string _title;
    public YearlyReport(string title) => _title = title;
    protected override string Title => _title;
}
