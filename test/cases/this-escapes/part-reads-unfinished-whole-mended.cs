public class Orchard
{
    private readonly string[] trees;

    public Orchard(string[] trees)
    {
        Plan = new Rota(this);
        this.trees = trees;
    }

    public Rota Plan { get; }

    public class Rota
    {
        private readonly Orchard orchard;
        public Rota(Orchard orchard) { this.orchard = orchard; }
        public int Shifts => orchard.trees.Length;
    }
}
