// no-compile: a global using cannot stand inside a namespace
// In this project `Command` is the framework's type, whose list is never null.
global using Command = System.Diagnostics.ProcessStartInfo;
