public class Address { public string Street { get; set; } public string City { get; set; } public string Zip { get; set; } }
public class AddressDto { public string Street { get; set; } public string City { get; set; } public string Zip { get; set; } }

public static class Mapping
{
    public static AddressDto ToDto(Address address) => new AddressDto
    {
        Street = address.Street,
        City = address.City,
        Zip = address.City, // expect: Zip
    };
}
