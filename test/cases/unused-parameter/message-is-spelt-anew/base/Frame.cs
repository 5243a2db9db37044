public class Frame
{
    public Frame(BinaryReader reader, int length)
    {
        if (length != 4) throw new FormatException(string.Format("Got {0}", length));
        Value = reader.ReadInt32();
    }

    public int Value { get; }
}
