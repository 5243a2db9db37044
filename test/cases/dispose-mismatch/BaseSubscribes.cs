public class Feed
{
    public event Action Opened;
    public event Action Ticked;
}

public class Session : IDisposable
{
    private readonly Feed _feed;

    public Session(Feed feed)
    {
        _feed = feed;
    }

    protected void Listen()
    {
        _feed.Opened += OnOpened;
        _feed.Ticked += OnTicked;
    }

    private void OnOpened() { }
    private void OnTicked() { }

    public virtual void Dispose() // expect: Ticked
    {
        _feed.Opened -= OnOpened;
    }
}

public class Call : Session
{
    private readonly Feed _other;

    public Call(Feed feed, Feed other) : base(feed)
    {
        _other = other;
        _other.Opened += OnAnswered;
        Listen();
    }

    private void OnAnswered() { }

    public override void Dispose()
    {
        _other.Opened -= OnAnswered;
        base.Dispose();
    }
}
