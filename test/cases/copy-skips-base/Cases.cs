public class Widget
{
    public string Id { get; set; }
    public Widget() { }
    protected Widget(Widget other) { Id = other.Id; }
}
public class Label : Widget
{
    public string Text { get; set; }
    public Label(Label other) { Text = other.Text; } // expect: Widget
}
public class Button : Widget
{
    public string Text { get; set; }
    public Button(Button other) : base(other) { Text = other.Text; }
}
