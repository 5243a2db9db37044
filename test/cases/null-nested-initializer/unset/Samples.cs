namespace Shop;

class Samples
{
    Order _field = new() { Items = { 1 } }; // expect: Items
    Order Returned() => new() { Notes = { "a" } }; // expect: Notes
    async Task<Order> Later() { await Task.Yield(); return new() { Items = { 2 } }; } // expect: Items
    void Assign() => _field = new() { Items = { 3 } }; // expect: Items
    void Make()
    {
        Order typed = new() { Codes = { 1 } }; // expect: Codes
        var order = new Order
        {
            Prices = { ["a"] = 1 }, // expect: Prices
            Sizes = { 1 }, // expect: Sizes
            Address = { City = "Oslo" }, // expect: Address
        };
        var bag = new Bag<int>() { Things = { 1 } }; // expect: Things
    }
}
