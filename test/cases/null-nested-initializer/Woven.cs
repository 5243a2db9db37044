// no-compile: the bases come from a library
public class Album : RealmObject
{
    public IList<string> Tracks { get; }

    public static Album Sample() => new Album { Tracks = { "one" } };
    public int Length => Tracks.Count;
}

public class Shelf : Persisted
{
    public IList<Album> Albums { get; } = null!;

    public static Shelf Sample() => new Shelf { Albums = { Album.Sample() } };
}
