public record Voucher(string Code, decimal Amount)
{
    public int Revision { get; init; }
    protected Voucher(Voucher original) // expect: Code, Amount
    {
        Revision = original.Revision + 1;
    }
}
