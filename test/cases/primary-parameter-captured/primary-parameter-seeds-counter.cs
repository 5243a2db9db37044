// The parameter is the fixed limit and the field is what is left of it.
public sealed class Allowance(int limit)
{
    private int _remaining = limit;

    public void Spend(int amount) => _remaining -= amount;

    public int Spent => limit - _remaining;
}
