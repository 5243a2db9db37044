public abstract class Loader
{
    protected Loader() { Format = ChooseFormat(); }
    public string Format { get; }
    protected abstract string ChooseFormat();
}

public class XmlLoader : Loader
{
    protected override string ChooseFormat() => "xml";
}
