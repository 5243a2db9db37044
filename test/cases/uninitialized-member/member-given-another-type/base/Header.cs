public class Header
{
    private long _offset = -1;

    public void Place(long offset) => _offset = offset;
    public bool IsAt(long offset) => _offset == offset;
}
