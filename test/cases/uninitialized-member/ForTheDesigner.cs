public class Details
{
    public Details(string title) { Title = title; }

    public Details(string title, int id)
    {
        Title = title;
        Play = new List<int> { id };
        Install = new List<int> { id };
        Remove = new List<int> { id };
    }

    public string Title { get; }
    public List<int> Play { get; }
    public List<int> Install { get; }
    public List<int> Remove { get; }
}
