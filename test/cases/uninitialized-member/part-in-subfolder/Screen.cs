public partial class Screen
{
    private int _monitor;

    public bool IsPrimary => _monitor == 0;
}
