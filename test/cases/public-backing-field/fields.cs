public class Tank
{
    public int level; // expect: level
    public int Level { get => level; set => level = Math.Max(0, value); }
    public string _label = ""; // expect: _label
    public string Title { get { return _label; } set { _label = value; } }
    public int X;
    public int Left { get => X; set => X = value; }
    private int _size = 1;
    public int Size => _size;
}
[Serializable]
public class Saved
{
    public int score;
    public int Score => score;
}
