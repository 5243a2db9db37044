public enum Split { None, Rows }

public class Options
{
    public Split Mode { get; set; } = Split.Rows;
}
