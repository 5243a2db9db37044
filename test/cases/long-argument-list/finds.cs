public record Week(int Mon, int Tue, int Wed, int Thu, int Fri, int Sat, int Sun);

public record IdleWeek : Week
{
    public IdleWeek() : base(0, 0, 0, 0, 0, 0, 0) { } // expect: Week

    public static Week Busy() => new(9, 9, 9, 9, 9, 4, 0); // expect: Week
    public static DateTime Start() => new DateTime(2020, 1, 2, 3, 4, 5, 6);
}
