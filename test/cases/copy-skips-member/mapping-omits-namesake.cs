// Both types have Berth, and every other namesake is carried over.
public class Voyage { public string Ship { get; set; } public string Port { get; set; } public int Crew { get; set; } public int Days { get; set; } public int Berth { get; set; } }
public class VoyageRow { public string Ship { get; set; } public string Port { get; set; } public int Crew { get; set; } public int Days { get; set; } public int Berth { get; set; } }

public static class Rows
{
    public static VoyageRow Of(Voyage voyage)
    {
        var row = new VoyageRow
        { // expect: Berth
            Ship = voyage.Ship,
            Port = voyage.Port,
            Crew = voyage.Crew,
            Days = voyage.Days,
        };
        return row;
    }
}
