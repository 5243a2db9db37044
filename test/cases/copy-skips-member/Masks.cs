public class Mask
{
    public Mask(int bit) { }

    public int With(int options, bool isSet) => options;
    public bool In(int options) => options != 0;
}

public class Setup
{
    private Mask draft = new Mask(4);
    private int options;
    private int copies;

    public bool Draft { get => draft.In(options); set => options = draft.With(options, value); }

    public Setup Clone() => new Setup { options = options, copies = copies };
}
