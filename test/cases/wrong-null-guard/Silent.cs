class Guards
{
    public object Kept { get; }
    public Guards(Uri link) { Kept = link.Host ?? throw new ArgumentNullException(nameof(link)); }
    public Guards(string name, string fallback) { Kept = name ?? fallback ?? throw new ArgumentNullException(nameof(name)); }
    public Guards(Uri first, Uri second)
    {
        if (first == null)
        {
            if (second == null) throw new ArgumentNullException(nameof(first));
        }
        Kept = first ?? second;
    }
    public Guards(Type type) { Kept = type.Name + IsNullable(type); }
    public Guards(string text) { Kept = text.Length + (string.IsNullOrWhiteSpace(text) ? 0 : 1); }
    public Guards(int[] items) { Kept = items.Describe(); ArgumentNullException.ThrowIfNull(items); }
    private static bool IsNullable(Type type) => type.IsClass;
}
static class Extensions { public static string Describe(this int[] items) => items == null ? "none" : "some"; }
