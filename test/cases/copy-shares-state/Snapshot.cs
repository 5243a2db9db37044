public class Channel
{
    private readonly List<string> _users = new List<string>();

    public void Join(string user) => _users.Add(user);

    internal Channel Clone() => (Channel)MemberwiseClone();
}
