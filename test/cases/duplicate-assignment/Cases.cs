class Guarded
{
    public string First { get; }
    public string Last { get; }
    public Guarded(string first, string last)
    {
        First = first ?? throw new ArgumentNullException(nameof(first));
        First = last ?? throw new ArgumentNullException(nameof(last)); // expect: First
    }
}
class Repeated
{
    public int Size { get; }
    public Repeated(int size)
    {
        Size = size;
        Size = size; // expect: Size
    }
}
class Observed
{
    private int _step;
    public int Mode { get => _step; set { _step += value; } }
    public bool Busy { get; }
    public Observed()
    {
        Mode = 1;
        Mode = 2;
        Busy = true;
        Load();
        Busy = false;
    }
    private void Load() => Console.WriteLine(Busy);
}
