// The suggestion moves nameof(Motto) out of the type, where it no longer compiles.
using System.ComponentModel;
public class Badge
{
    public Badge(int rank, [Description(nameof(Motto))] string text) // expect: Badge
    {
        Rank = rank;
        Motto = text;
    }
    public int Rank { get; }
    public string Motto { get; }
}
