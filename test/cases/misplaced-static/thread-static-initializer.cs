using System;
using System.Text;
public static class Scratch
{
    [ThreadStatic] private static StringBuilder _pad = new StringBuilder(); // expect: _pad
    public static string Twice(string s) => _pad.Clear().Append(s).Append(s).ToString();
}
