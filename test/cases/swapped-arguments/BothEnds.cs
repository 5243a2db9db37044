public class Link
{
    public Link(string localAddress, string remoteAddress, object owner) { }

    public static (Link, Link) Pair(string localAddress, string remoteAddress, object here, object there) =>
        (new Link(localAddress, remoteAddress, here), new Link(remoteAddress, localAddress, there));
}
