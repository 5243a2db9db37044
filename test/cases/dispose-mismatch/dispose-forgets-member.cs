using System;
using System.IO;
using System.Threading;
public sealed class Recorder : IDisposable
{
    private readonly FileStream _file;
    private readonly SemaphoreSlim _turn;
    public Recorder(string path)
    {
        _file = new FileStream(path, FileMode.Create);
        _turn = new SemaphoreSlim(1);
    }
    public void Put(byte b) { _turn.Wait(); _file.WriteByte(b); _turn.Release(); }
    public void Dispose() { _file.Dispose(); } // expect: _turn
}
