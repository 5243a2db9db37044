public sealed class Metronome : IDisposable
{
    private readonly Timer _beat;

    public Metronome() { _beat = new Timer(_ => Console.Beep(), null, 0, 500); }

    public void Dispose() // expect: _beat
    {
    }
}
