using System.Linq.Expressions;

public class Shelf { public int Width { get; set; } }

public class Cupboard
{
    public Shelf Top { get; set; }

    // A query provider translates these, and never runs them.
    public static Expression<Func<int, Cupboard>> Projection() => width => new Cupboard { Top = { Width = width } };
    public static IQueryable<Cupboard> From(IQueryable<int> widths) => widths.Select(width => new Cupboard { Top = { Width = width } });

    public static Func<int, Cupboard> Factory() => width => new Cupboard { Top = { Width = width } }; // expect: Top
}
