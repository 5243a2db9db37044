partial class Cart
{
    public decimal Tax() => total / 5; // expect: total
}
