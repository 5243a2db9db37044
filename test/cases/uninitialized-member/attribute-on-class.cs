using System;

public sealed class ApiControllerAttribute : Attribute { }
public interface IOrders { int Count(); }
public interface IPrices { decimal Total(); }

[ApiController]
public class OrdersController
{
    private readonly IOrders _orders;
    private readonly IPrices _prices; // expect: _prices

    public OrdersController(IOrders orders) => _orders = orders;

    public decimal Average() => _prices.Total() / _orders.Count();
}
