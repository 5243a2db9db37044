using Names = System.Collections.Generic.List<string>;

public class Crew
{
    private Names _names; // expect: uninitialized-member _names

    public void Hire(string name) => _names.Add(name);
}
