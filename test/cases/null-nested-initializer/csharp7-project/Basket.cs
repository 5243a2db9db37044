// An old project: the fix has to compile with -langversion:7.3.
using System.Collections.Generic;

namespace Legacy
{
    public class Basket
    {
        public List<string> Items { get; set; }

        public static Basket Starter()
        {
            return new Basket { Items = { "bread" } }; // expect: Items
        }
    }
}
