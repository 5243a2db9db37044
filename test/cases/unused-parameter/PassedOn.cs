public class Average
{
    public Average(string name, int period = 10, double weight = 1)
    {
        Name = name;
        Period = period;
        Weight = weight;
    }

    public Average(int period) : this($"avg({period})") { } // expect: period
    public Average(double weight) : this($"avg({weight})", 10, weight) { }

    public string Name { get; }
    public int Period { get; }
    public double Weight { get; }
}
public class Wide
{
    public Wide(int a, int b, int c, int d, int e, int f, int g) { A = a; } // expect: b

    public int A { get; }
    public int B { get; }
    public int C { get; }
    public int D { get; }
    public int E { get; }
    public int F { get; }
    public int G { get; }
}
