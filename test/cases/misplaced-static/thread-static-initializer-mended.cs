using System;
using System.Text;
public static class Scratch
{
    [ThreadStatic] private static StringBuilder _pad;
    public static string Twice(string s) => (_pad ??= new StringBuilder()).Clear().Append(s).Append(s).ToString();
}
