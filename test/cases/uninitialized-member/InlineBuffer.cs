[System.Runtime.CompilerServices.InlineArray(4)]
public struct Quad
{
    private byte _first;
}

public class Decoder
{
    private Quad _scratch;

    public int Read(System.IO.Stream stream) => stream.Read(_scratch[..2]);
}
