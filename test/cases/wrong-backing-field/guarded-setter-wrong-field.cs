using System;

public class Contact
{
    private string _home = "";
    private string _work = "";

    public event Action Changed;

    public string Home
    {
        get => _home;
        set { if (_home == value) return; _home = value; Changed?.Invoke(); }
    }

    public string Work
    {
        get => _work;
        set { if (_work == value) return; _home = value; Changed?.Invoke(); } // expect: Work
    }
}
