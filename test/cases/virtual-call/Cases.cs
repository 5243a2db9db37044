abstract class Store<T>
{
    protected Store(T seed, Store<T> other)
    {
        Load(); // expect: Load
        this.Add(seed); // expect: Add
        other.Clear();
        Unreplaced();
        Changed = () => Clear();
        Tags = new List<string>();
    }
    public Action Changed { get; }
    public virtual ICollection<string> Tags { get; set; }
    protected abstract void Load();
    protected virtual void Add(T item) { }
    protected virtual void Clear() { }
    protected virtual void Unreplaced() { }
}
sealed class Names : Store<string>
{
    private readonly List<string> _names;
    public Names() : base("", null) { _names = new List<string>(); Load(); }
    protected override void Load() => _names.Add("first");
    protected override void Add(string item) => _names.Add(item);
    protected override void Clear() => _names.Clear();
}
