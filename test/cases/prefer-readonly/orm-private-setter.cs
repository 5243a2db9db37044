// Entity Framework writes through the private setters, and does not map get-only properties.
using Microsoft.EntityFrameworkCore;

namespace Microsoft.EntityFrameworkCore
{
    public class DbContext { }
    public class DbSet<T> { }
}

public class Loan
{
    public Loan() { Opened = System.DateTime.UtcNow; }
    public int Id { get; set; }
    public System.DateTime Opened { get; private set; }
}

public class Archive : DbContext
{
    public DbSet<Loan> Loans { get; set; }
}
