using System;
using System.Collections.Generic;
public sealed class ObservablePropertyAttribute : Attribute { }
public partial class ShelfModel
{
    private readonly List<string> _history;
    [ObservableProperty] public partial string Filter { get; set; }
    public ShelfModel(string filter, List<string> history)
    {
        Filter = filter; // expect: _history
        _history = history;
    }
    partial void OnFilterChanged(string value) => _history.Add(value);
}
// Stands in for what the source generator writes.
public partial class ShelfModel
{
    public partial string Filter { get => field; set { field = value; OnFilterChanged(value); } }
    partial void OnFilterChanged(string value);
}
