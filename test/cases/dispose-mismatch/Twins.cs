public sealed class Ledger : IDisposable, IAsyncDisposable
{
    private readonly FileStream _entries = File.OpenWrite("entries");
    private readonly FileStream _totals = File.OpenWrite("totals");
    private readonly SemaphoreSlim _turn = new SemaphoreSlim(1);

    public void Dispose() // expect: _totals
    {
        _entries.Dispose();
        _turn.Dispose();
    }

    public async ValueTask DisposeAsync() // expect: _turn
    {
        await _entries.DisposeAsync();
        await _totals.DisposeAsync();
    }
}

public sealed class Journal : IDisposable, IAsyncDisposable
{
    private readonly FileStream _entries = File.OpenWrite("entries");

    public void Dispose() => _entries.Dispose();

    public ValueTask DisposeAsync()
    {
        Dispose();
        return default;
    }
}
