namespace Shop.Models;

// Each finding shows that the code before it was understood.
class Outer<T> where T : class, new()
{
    public class Inner<U>
    {
        public required Dictionary<T, List<(U Item, int Count)>> Index { get; init; }
        public int Low { get; }
        public int High { get; }
        public Inner(int low, int high) => (Low, High) = (low, High); // expect: self-assignment High
    }
}
record Spot(int X, int Y)
{
    public Spot Same() => this with { X = X };
}
class Keyword
{
    public string Name { get; set => field = value?.Trim() ?? ""; } = "";
    public List<int> Items => field ??= [];
    public int Size { get; }
    public Keyword(int size, Keyword other, int[] rest)
    {
        other?.Name = "linked";
        int[] all = [1, .. rest];
        if (all is [1, .., var last] && last is > 0 and not 5) Name = nameof(List<>);
        Size = Size; // expect: self-assignment Size
    }
}
static class Extensions
{
    extension<T>(List<T> list) where T : class
    {
        public bool IsEmpty => list.Count == 0;
        public int Capacity2 { get { return list.Capacity; } }
        public static List<T> None() => [];
    }
    public static int Total => Total; // expect: recursive-property Total
}
class Statics
{
    public static readonly string Root;
    public static int Depth { get; }
    static Statics() { Root = "/"; Depth = Root.Length; }
}
class Strings
{
    public string Text { get; }
    public int Size { get; }
    public Strings(string name, int size)
    {
        Text = $$"""
            { "name": "{{name}}", "code": "Size = Size; }" }
            """ + $@"{{""{(name == "}" ? '{' : '"')}""" + $"{name,5:x}";
        Size = Size; // expect: self-assignment Size
    }
}
class Split
#if LEGACY
    : IDisposable
#endif
{
    public int Size { get; }
    public string Name { get; }
#if LEGACY
    public Split(int size, string name, bool old) {
#else
    public Split(int size, string name) {
#endif
        Name = name;
        Size = Size; // expect: self-assignment Size
    }
}
