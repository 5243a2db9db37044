class Misnamed
{
    public Misnamed(string a, string b, string c, string d, string e)
    {
        ArgumentNullException.ThrowIfNull(a);
        if (b is null) { throw new ArgumentNullException("a"); } // expect: b
        ArgumentNullException.ThrowIfNull(c, nameof(a)); // expect: c
        _ = d ?? throw new ArgumentNullException(message: "Needed", paramName: nameof(a)); // expect: d
        if (string.IsNullOrEmpty(e)) throw new System.ArgumentNullException(nameof(a)); // expect: e
    }
}
class Primary(string from, string to)
{
    public string From { get; } = from;
    public string To { get; } = to ?? throw new ArgumentNullException(nameof(from)); // expect: to
}
class Late : Exception
{
    public int Size { get; }
    public Late(string text)
    {
        Size = text.Length; // expect: text
        if (text == null) throw new ArgumentNullException(nameof(text));
    }
    public Late(Uri link) : base(link.Host)
    {
        ArgumentNullException.ThrowIfNull(link);
    }
    public Late(Uri link, int size) : base(link.Host) // expect: link
    {
        if (link != null) Size = size;
    }
}
