record Person(string FirstName, string LastName);
record Employee(string FirstName, string LastName) : Person(LastName, FirstName); // expect: LastName
class Job
{
    public Job(string name, bool retry = false, bool verbose = false) { Console.WriteLine($"{name}{retry}{verbose}"); }
    public Job(bool verbose) : this("job", verbose) { } // expect: verbose
}
record Edge(int From, int To)
{
    public Edge Reversed() => new Edge(To, From);
    public static Edge Of(int from, int to) => from < to ? new Edge(from, to) : new Edge(to, from);
}
class Factory
{
    public Person CreateNormalUser(string firstName, string lastName) => new Person(lastName, firstName); // expect: lastName
    public Person Named(string firstName, string lastName) => new Person(LastName: lastName, FirstName: firstName);
    public Person Returned(string firstName, string lastName) => new(lastName, firstName); // expect: lastName
    public void Local(string firstName, string lastName)
    {
        Person person = new(lastName, firstName); // expect: lastName
        Console.WriteLine(person);
    }
}
