public record Confirmation(int LocalChannel, int RemoteChannel);
public class Channel
{
    public int LocalChannel { get; set; }
    public int RemoteChannel { get; set; }
    public Confirmation Confirm() => new Confirmation(RemoteChannel, LocalChannel);
}
