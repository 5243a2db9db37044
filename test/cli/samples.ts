export const pool = (name = "Pool") => `struct ${name} {\n  int size_;\n  ${name}(int size) : size_(size_) {}\n};\n`;
export const mended = (text) => text.replaceAll("(size_)", "(size)");
export const CONFIG = ".github/ctorlint.yml";
/** Gives the advice `empty-initializer`. */
export const ADVISABLE = "class Bag\n{\n    public object Make() => new List<int> { };\n}\n";
/** Two mistakes whose fixes share a line. */
export const TWICE_WRONG = "struct Point {\n  int x_, y_;\n  Point(int x, int y) : x_(x_), y_(y_) {}\n};\n";
