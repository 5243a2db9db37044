// ctorlint-ignore-file: unused-parameter
public class Ignored
{
    public Ignored(int a, int b, int c, int d)
    {
        A = A; // ctorlint-ignore
        // ctorlint-ignore: self-assignment
        B = B;
        C = C; // expect: self-assignment C
    }
    public int A { get; }
    public int B { get; }
    public int C { get; }
    public int D { get; }
}
