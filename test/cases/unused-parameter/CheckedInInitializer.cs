public static class Checks
{
    public static string[] AllNonNull(this string[] keys) => keys;
}

public class Query(string[] keys)
{
    private readonly string[] _keys = keys.AllNonNull();

    public int Count => _keys.Length;
}
