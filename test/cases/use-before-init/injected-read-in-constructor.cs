// Injected and required properties are set after the constructor has run.
using System;

public sealed class InjectAttribute : Attribute { }

public class Breadcrumbs
{
    public Breadcrumbs() => Host = Location.Host; // expect: Location

    [Inject] public Uri Location { get; set; }
    public string Host { get; }
}

public sealed class Article
{
    public Article() => Slug = Title.ToLowerInvariant(); // expect: Title

    public required string Title { get; init; }
    public string Slug { get; }
}
