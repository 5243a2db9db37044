public partial class Screen
{
    private class Desktop
    {
        public void Attach(Screen screen, int id) => screen._monitor = id;
    }
}
