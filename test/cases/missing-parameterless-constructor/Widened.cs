public struct Backoff
{
    public int Attempts;
    public Backoff(int attempts = 3) { Attempts = attempts; }
    public static Backoff Usual() => new Backoff(); // expect: Backoff
    public static Backoff Once() => new Backoff { Attempts = 1 };
}
public class Pool<T>
{
    public Pool(int size) { }
    public static object Make() => Activator.CreateInstance<Pool<T>>(); // expect: Pool
}
public static class ActivatorUtilities
{
    public static T CreateInstance<T>(IServiceProvider services, params object[] args) => default;
}
public class Provider
{
    public Provider(int size) { }
    public static Provider Named(IServiceProvider services, string name) =>
        ActivatorUtilities.CreateInstance<Provider>(services, name); // expect: Provider
    public static Provider Sized(IServiceProvider services, int size) =>
        ActivatorUtilities.CreateInstance<Provider>(services, size);
}
