// The part's constructor reads a member that the whole sets on the next line.
public class Orchard
{
    private readonly string[] trees;

    public Orchard(string[] trees)
    {
        Plan = new Rota(this); // expect: trees
        this.trees = trees;
    }

    public Rota Plan { get; }

    public class Rota
    {
        public Rota(Orchard orchard) { Shifts = orchard.trees.Length; }
        public int Shifts { get; }
    }
}
