partial class Cart(decimal total)
{
    public decimal Total { get; set; } = total;
}
