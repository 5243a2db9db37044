public class Sometimes
{
    private int size = 16;
    private int extra = 1;
    public Sometimes(int size)
    {
        if (size > 0) this.size = size;
        extra = extra + size;
    }
}

public class NotEveryConstructor
{
    private int size = 16;
    public NotEveryConstructor() { }
    public NotEveryConstructor(int size) { this.size = size; }
}

public class ReadByHelper
{
    private int size = 16;
    public ReadByHelper(int extra) { size = Grown(extra); }
    private int Grown(int extra) => size + extra;
}

public class LeavesEarly
{
    private int size = 16;
    public LeavesEarly(int wanted)
    {
        if (wanted == 0) return;
        size = wanted;
    }
}
