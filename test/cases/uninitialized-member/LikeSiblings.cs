public class Wire { }
public interface IOrders { }
public interface IStock { }
public interface IInvoices { }
public class Orders : IOrders { public Orders(Wire wire) { } }
public class Stock : IStock { public Stock(Wire wire) { } }
public class Invoices : IInvoices { public Invoices(Wire wire) { } }

public class Shop
{
    public Shop(Wire wire)
    {
        Orders = new Orders(wire);
        Stock = new Stock(wire);
    }

    public IOrders Orders { get; }
    public IStock Stock { get; }
    public IInvoices Invoices { get; } // expect: Invoices
}
