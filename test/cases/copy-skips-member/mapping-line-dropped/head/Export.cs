// no-compile: both types come from a package
public class Export
{
    public Contact ToContact(Person person)
    {
        return new Contact
        { // expect: Email
            Name = person.Name,
            City = person.City,
            Phone = person.Phone,
        };
    }
}
