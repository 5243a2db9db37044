export const pool = (name = "Pool") => `struct ${name} {\n  int size_;\n  ${name}(int size) : size_(size_) {}\n};\n`;
export const mended = (text) => text.replaceAll("(size_)", "(size)");
export const CONFIG = ".github/ctorlint.yml";
/** Gives the advice `empty-initializer`. */
export const ADVISABLE = "class Bag\n{\n    public object Make() => new List<int> { };\n}\n";
/** Two mistakes whose fixes share a line. */
export const TWICE_WRONG = "struct Point {\n  int x_, y_;\n  Point(int x, int y) : x_(x_), y_(y_) {}\n};\n";

export function part(path, startLine, before, replacement) {
  const replaced = before.split("\n");
  return { path, startLine, endLine: startLine + replaced.length - 1, replaced, replacement };
}

export const finding = (fields = {}) => ({
  rule: "self-assignment",
  severity: "error",
  owner: "Pool",
  confidence: 1,
  path: "a.h",
  line: 1,
  endLine: 1,
  column: 1,
  message: "`size` is assigned to itself",
  detail: "The argument is lost.",
  related: [],
  sourceLine: "size = size;",
  excerpt: { firstLine: 1, lines: ["size = size;"] },
  ...fields,
});

export const resultOf = (fields = {}) => ({
  findings: [],
  notes: [],
  analysed: { files: 1, types: 1, constructors: 1 },
  skipped: [],
  ignored: [],
  gaps: [],
  unreadContext: [],
  addedSuppressions: [],
  ...fields,
});
