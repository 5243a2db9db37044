public class Bar
{
    public int Open, High, Low, Close, Volume, Count;

    public Bar Next() => new Bar { High = Close, Low = Close, Close = Close, Volume = Volume, Count = Count };

    public static void Take(Bar target, Bar source, int part)
    {
        switch (part)
        {
            case 0: target.High = source.Low; break;
            case 1: target.Low = source.Low; break;
        }
    }
}
