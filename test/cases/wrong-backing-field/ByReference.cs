public class Person
{
    private string _first = "", _last = "";
    public string First { get => _first; set => Set(ref _first, value); }
    public string Last { get => _last; set => Set(ref _first, value); } // expect: Last
    private static void Set<T>(ref T field, T value) => field = value;
}
