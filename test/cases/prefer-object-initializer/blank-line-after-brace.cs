// The fix must not leave an empty line after `{`.
using System.Collections.Generic;

public static class Menu
{
    public static List<string> Build(string soup)
    {
        var dishes = new List<string>(); // expect: dishes

        dishes.Add(soup);

        return dishes;
    }
}
