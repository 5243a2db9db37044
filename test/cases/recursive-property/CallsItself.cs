class Person
{
    private string _name = "", _city = "";
    private int _age, value;
    private int? _rank = 1;
    private List<int> _items;
    private static int s_count = 1;
    public string Name { get { return _name; } set { this.Name = value; } } // expect: Name
    public string City { get => _city; set { if (City != value) City = value; } } // expect: City
    public int Age { get => _age; set { if (value < 0) throw new ArgumentException(); Age = value; } } // expect: Age
    public List<int> Items { get => Items ??= new(); set => _items = value; } // expect: Items
    public int Value { get => value; set => Value = value; } // expect: Value
    public int Rank => Rank; // expect: Rank
    public static int Count => Count + 1; // expect: Count
    public string Title => Title.Trim(); // expect: Title
}
