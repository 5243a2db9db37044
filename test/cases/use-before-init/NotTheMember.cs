public class Sorter<T>
{
    private readonly IComparer<T> _comparer;
    private readonly Func<object> _source;

    public Sorter(IComparer<T> comparer, object target)
    {
        if (!(target is Action<T>)) throw new ArgumentException("Not an action.");
        _comparer = comparer ?? Comparer<T>.Default;
        _source = () => target;
    }

    public IComparer<T> Comparer => _comparer;
    public Action<T> Action => (Action<T>)_source.Invoke();
}
public static class Texts
{
    public static bool IsNullOrEmpty(this string text) => string.IsNullOrEmpty(text);
}
public class Account
{
    private string _currency;

    public Account() { Switch("EUR"); }
    public int Switches { get; private set; }

    public void Switch(string currency)
    {
        if (!_currency.IsNullOrEmpty()) Switches++;
        _currency = currency;
    }
}
// The first node has no node before it.
public class Chain
{
    private readonly Tuple<object> _last;

    public Chain() { _last = Append(); }
    public Tuple<object> Append() => new Tuple<object>(_last);
}
