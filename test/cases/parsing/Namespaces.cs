namespace Disk
{
    public partial class Item { private string _name; public int Length => _name.Length; } // expect: uninitialized-member _name
    public partial class Item { public Item() { } }
}
namespace Net
{
    public partial class Item { private string _name; public int Length => _name.Length; }
    public partial class Item { public Item() { _name = ""; } }
}
