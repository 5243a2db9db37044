public class Call
{
    public int Id;
    public int Priority;
    public bool IsReadOnly;

    [NonSerialized]
    public int Pending;

    public Call() { }

    public Call(Call other)
    {
        Id = other.Id;
        Priority = other.Priority;
        IsReadOnly = other.IsReadOnly;
    }
}
