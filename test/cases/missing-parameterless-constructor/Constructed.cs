public class Holder<T>
{
    public Holder(T value) { Value = value; }
    public T Value { get; }
}
public static class Holders
{
    public static object For(Type held) => Activator.CreateInstance(typeof(Holder<>).MakeGenericType(held)); // expect: Holder
}
