struct Spot { public Spot(int x) { } }
record struct Pair(int A, int B);
class Plain { static Plain() { } }
class Needy { public Needy(int level) { } }
class Closed { private Closed() { } }
class Factory
{
    void Make<T>(Needy maybeDerived, bool plain)
    {
        Activator.CreateInstance<Spot>();
        Activator.CreateInstance<Pair>();
        Activator.CreateInstance<Plain>();
        Activator.CreateInstance<T>();
        Activator.CreateInstance(typeof(Needy), 1);
        Activator.CreateInstance(typeof(Closed), nonPublic: true);
        Activator.CreateInstance(maybeDerived.GetType());
        var type = typeof(Needy);
        if (plain) type = typeof(Plain);
        Activator.CreateInstance(type);
    }
}
