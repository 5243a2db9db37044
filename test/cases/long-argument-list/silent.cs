public record Week(int Mon, int Tue, int Wed, int Thu, int Fri, int Sat, int Sun);

public class Series
{
    public int[] Values { get; }
    public Series(params int[] values) { Values = values; }

    public static Series Counting() => new Series(1, 2, 3, 4, 5, 6, 7, 8);
    public static Week PartlyNamed() => new Week(8, 8, 8, 8, 8, 0, Sun: 0);
}
