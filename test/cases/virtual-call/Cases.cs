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
    public Names() : base("", null) { Load(); }
    protected override void Load() { }
    protected override void Add(string item) { }
    protected override void Clear() { }
}
