// no-compile: a global using cannot stand inside a namespace
global using Shop.Model;
