public abstract class Page
{
    protected Page() { Prepare(); } // expect: Render
    private void Prepare() => Render();
    protected abstract void Render();
}
public class Titled : Page
{
    private readonly string _title;
    public Titled(string title) { _title = title; }
    protected override void Render() => Console.Write(_title.Length);
}
