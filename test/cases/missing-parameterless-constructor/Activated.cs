class Optional
{
    public Optional(int level = 1, string name = "") { }
}
record Settings
{
    public Settings(string name = null) { }
}
class Rival
{
    public Rival(int level) { }
    public Rival(int level = 1, int depth = 2) { }
}
record Person(string Name);
class Holder<T> { public Holder(T item) { } }
class Single { private Single() { } }
class Factory
{
    object A() => Activator.CreateInstance<Optional>(); // expect: Optional
    object B() => System.Activator.CreateInstance(typeof(Settings)); // expect: Settings
    object C() => (Rival)Activator.CreateInstance(typeof(Rival))!; // expect: Rival
    object D() => Activator.CreateInstance(typeof(Holder<int>)); // expect: Holder
    object E(string name) => Activator.CreateInstance(name.GetType()); // expect: string
    object F() => Activator.CreateInstance<Single>(); // expect: Single
    void G()
    {
        var type = typeof(Person);
        Activator.CreateInstance(type); // expect: Person
        var name = "Person";
        Activator.CreateInstance(name.GetType()); // expect: string
    }
}
