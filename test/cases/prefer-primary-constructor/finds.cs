public class Box<T> where T : class
{
    private readonly T item;

    public Box(T item, int count) // a comment here would be lost // expect: Box
    {
        this.item = item;
        Count = count;
    }

    public int Count { get; }
}

public class Crate<T> : Box<T> where T : class
{
    private readonly string label;

    public Crate(T item, string label, int count = 1) : base(item, count) // expect: Crate
    {
        this.label = label;
    }

    public string Label => label;
}

public struct Pair
{
    public int A, B;

    public Pair(int a, int b) => (A, B) = (a, b); // expect: Pair
}
