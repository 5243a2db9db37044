namespace Shop.Tools;

public static class Till
{
    public static object Open() => new Order { Lines = { "bag" } }; // expect: null-nested-initializer Lines
}
