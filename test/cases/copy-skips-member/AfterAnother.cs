public class Frame
{
    public Frame(double time = 0, Frame last = null)
    {
        Time = time;
        IsMoving = last != null && last.Time < time;
    }

    public double Time { get; set; }
    public bool IsMoving { get; set; }
    public string Header { get; set; }
}
