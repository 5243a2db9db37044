public class OwnerAttribute : Attribute
{
    private readonly string _team;

    public OwnerAttribute(string team) // expect: team
    {
        _team = team;
    }
}
public class RankAttribute : System.Attribute
{
    public RankAttribute(int rank) // expect: rank
    {
    }
}
public class AreaAttribute(string area) : Attribute // expect: area
{
}
public class CodeAttribute : Attribute
{
    public CodeAttribute(int code) { Code = code.ToString(); } // expect: code
    public string Code { get; }
}
public class TagsAttribute : Attribute
{
    public TagsAttribute(params string[] tags) { Tags = tags; }
    public IReadOnlyList<string> Tags { get; }
}
public class TagAttribute : TagsAttribute
{
    public TagAttribute(string tag) : base(tag) { }
}
public class NoteAttribute : Attribute
{
    public readonly string Text;
    public NoteAttribute(string text) { Text = text; } // expect: text
}
