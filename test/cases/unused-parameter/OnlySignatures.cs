public class Probe
{
    public Probe(int id) { }
    public Probe(int id, string title) { }

    public int Id { get; private set; }
    public string Title { get; private set; }
}
