public static class Bytes
{
    public static void Compare(byte[] all, int offset, int count)
    {
        if (offset < 0) throw new ArgumentOutOfRangeException(nameof(offset));
        if (count <= 0 || count > all.Length) throw new ArgumentOutOfRangeException("The count is wrong.");
    }
}
