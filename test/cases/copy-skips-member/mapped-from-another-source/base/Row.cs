public class Setting
{
    public string Name { get; set; }
    public int Min { get; set; }
    public int Max { get; set; }
    public int Step { get; set; }
    public int Start { get; set; }
    public int ChosenStart { get; set; }
}

public class Row
{
    private string name;
    private int min, max, step, start;

    public Row(Setting setting)
    {
        name = setting.Name;
        min = setting.Min;
        max = setting.Max;
        step = setting.Step;
        start = setting.Start;
    }

    public string Text => name + min + max + step + start;
}
