class Counter(int count)
{
    private int _count = count;
    public void Add() { _count++; }
    public string Show() => $"{count} items"; // expect: count
}
class Named<T>(T item)
{
    public T Item { get; set; } = item ?? throw new ArgumentNullException(nameof(item));
    public T Current { get { return item; } } // expect: item
}
class Stock(int level)
{
    public int Level { get; private set; } = level;
    public void Take() => level--; // expect: level
}
class GetOnly(int level)
{
    public int Level { get; } = level;
    public void Take() => level--; // expect: level
}
class Anonymous(int size)
{
    public int Size { get; set; } = size;
    public int Read() => new { size }.size; // expect: size
}
class ByReference(int hits)
{
    public int Hits { get; set; } = hits;
    public void Hit() => System.Threading.Interlocked.Increment(ref hits); // expect: hits
}
