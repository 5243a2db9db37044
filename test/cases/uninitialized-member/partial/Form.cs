public partial class Form
{
    private string _title;
    private readonly List<int> _rows; // expect: _rows
    public Form() { Build(); }
    public int Size => _title.Length + _rows.Count;
}
