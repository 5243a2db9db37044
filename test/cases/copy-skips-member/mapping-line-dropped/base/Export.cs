// no-compile: both types come from a package
public class Export
{
    public Contact ToContact(Person person)
    {
        return new Contact
        {
            Name = person.Name,
            City = person.City,
            Email = person.Email,
            Phone = person.Phone,
        };
    }
}
