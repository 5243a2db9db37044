public class Header
{
    private long? _offset;

    public void Place(long offset) => _offset = offset;
    public bool IsAt(long offset) => _offset == offset;
}
