public class Parcel
{
    public string Sender { get; set; }
    public string Street { get; set; }
    public string Town { get; set; }
    public int Grams { get; set; }
    public bool Fragile { get; set; }
}

public class Waybill
{
    public Waybill(Parcel parcel)
    {
        Sender = parcel.Sender; // expect: Fragile
        Street = parcel.Street;
        Town = parcel.Town;
        Grams = parcel.Grams;
    }

    public string Sender { get; }
    public string Street { get; }
    public string Town { get; }
    public int Grams { get; }
    public bool Fragile { get; }
    public int Copies { get; set; }
}
