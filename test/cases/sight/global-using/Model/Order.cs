using System.Collections.Generic;

namespace Shop.Model;

public sealed class Order
{
    public List<string> Lines { get; set; }
}
