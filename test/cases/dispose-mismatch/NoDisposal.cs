// no-compile: the base comes from a toolkit that has no disposal
public class Badge : Control
{
    private Timer _blink;

    public Badge(Inbox inbox) { inbox.Changed += Refresh; }
    private void Refresh(object sender, EventArgs e) { }

    private void Show() { _blink = new Timer(_ => { }); }
    private void Hide() { _blink.Dispose(); }
}
