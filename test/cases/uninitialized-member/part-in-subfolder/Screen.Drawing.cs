public partial class Screen
{
    public void Draw() { }
}
