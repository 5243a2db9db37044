public class Upload
{
    private readonly bool required;
    private readonly bool _partial;
    private readonly int _count;

    public Upload(bool required, bool partial, int record, int with)
    {
        required = this.required; // expect: reversed-assignment required
        _partial = partial && with > 0;
        _count = partial ? record : $"{partial}".Length;
    }

    public int Left => required || _partial ? _count : 0;
}
