/** What only a comparison with the base can show. */
import { describe, expect, it } from "vitest";
import { repository, workspace } from "../support/workspace.ts";

function review(before, after, ...args) {
  const repo = repository(before);
  repo.commit(after);
  return repo.json("diff", "--base", "main", "--head", "topic", ...args).findings;
}

const timer = (entries, members = "", methods = "") => ({
  "timer.h": `class Timer {
 public:
  Timer() : ${entries} {}
  void start(int now) { started_ = now; }
  int elapsed(int now) const { return now - started_ + offset_; }
${methods}
 private:
  int offset_ = 0;
  int runs_;
  int started_;
${members}};
`,
});
const SOUND = timer("runs_(0), started_(-1)");

describe("a member with no evidence of its own", () => {
  it("is silent in a whole file, and advice where that is asked for", () => {
    const space = workspace(timer("runs_(0)"));
    expect(space.places("check")).toEqual([]);
    expect(space.places("check", "--preset", "all")).toContain("timer.h:10 member-without-default");
  });

  it("is a warning again with the setting that brings back the former strictness", () => {
    const space = workspace({
      ...timer("runs_(0)"),
      ".github/ctorlint.yml": "rules: { member-without-default: warning }",
    });
    expect(space.json("check").findings).toMatchObject([{ rule: "member-without-default", severity: "warning" }]);
  });

  it("is reported when the change takes its initializer away, with the value that it had", () => {
    const findings = review(SOUND, timer("runs_(0)"), "--preset", "all").filter(({ message }) =>
      /^`started_`/.test(message),
    );
    expect(findings).toMatchObject([
      { rule: "uninitialized-member", evidence: "change", detail: expect.stringContaining("Before this change") },
    ]);
    expect(findings[0].fix.replacement).toContain("started_(-1)");
  });

  it("is reported when the change adds it to a type that sets its others", () => {
    expect(review(SOUND, timer("runs_(0), started_(-1)", "  int laps_;\n"))).toMatchObject([
      { evidence: "change", line: 11, fix: { replacement: "  int laps_ = 0;" } },
    ]);
  });

  it("is not reported when the type leaves its others unset too", () => {
    const loose = (members) => timer("offset_(0)", members);
    expect(review(loose(""), loose("  bool paused_;\n"))).toEqual([]);
  });

  it("is reported when the change takes away the type that initialized it", () => {
    const holding = (type) => ({
      "cell.h": `#include <optional>\nclass Cell {\n public:\n  Cell() {}\n  void set(int v) { value_ = v; }\n  bool one() const { return value_ == 1; }\n private:\n  ${type} value_;\n};\n`,
    });
    expect(review(holding("std::optional<int>"), holding("int"))).toMatchObject([{ evidence: "change", line: 8 }]);
  });

  it("is reported when the change adds the read that makes it harmful", () => {
    const unset = (methods) => timer("started_(0)", "", methods);
    expect(review(unset(""), unset("  void count() { ++runs_; }"))).toMatchObject([{ evidence: "read" }]);
  });

  it("stays unreported when the change only leaves it the odd one out", () => {
    const record = (entries) => ({ "record.cpp": `struct Record {\n  Record() : ${entries} {}\n  int a, b, c;\n};\n` });
    expect(review(record("a(0)"), record("a(0), b(0)"))).toEqual([]);
  });
});

describe("in C#", () => {
  const cache = (field, method = "") => ({
    "Cache.cs": `class Cache\n{\n    ${field}\n    public void Reset() => _limit = Load();\n    public bool Fits(int size) => size < _limit;\n    private static int Load() => 1;\n${method}}\n`,
  });

  it("a default that the change drops is reported, and restored", () => {
    expect(review(cache("private int _limit = 64;"), cache("private int _limit;"))).toMatchObject([
      { evidence: "change", fix: { replacement: "    private int _limit = 64;" } },
    ]);
  });

  it("a default that the change moves elsewhere is not", () => {
    const moved = cache("private int _limit;", "    public void Open() => _limit = 64;\n");
    expect(review(cache("private int _limit = 64;"), moved)).toEqual([]);
  });

  it("a field that a part in a sub-folder sets is not reported", () => {
    const parts = {
      "Screen.Drawing.cs": "partial class Screen { public void Draw() { } }\n",
      "Backends/Desktop.cs": "partial class Screen { class Desktop { void Attach(Screen to) => to._monitor = 1; } }\n",
    };
    const added = {
      "Screen.cs": "partial class Screen { private int _monitor; public bool IsPrimary => _monitor == 0; }\n",
    };
    expect(review(parts, added)).toEqual([]);
    expect(review({ "Screen.Drawing.cs": parts["Screen.Drawing.cs"] }, added)).toHaveLength(1);
  });

  it("a copy that loses working state is reported", () => {
    const cursor = (line) => ({
      "Cursor.cs": `class Cursor\n{\n    public int Row { get; set; }\n    private int _steps;\n    public int Step() => ++_steps;\n    public Cursor(Cursor other)\n    {\n        Row = other.Row;\n${line}    }\n}\n`,
    });
    const findings = review(cursor("        _steps = other._steps;\n"), cursor(""));
    expect(findings).toMatchObject([{ rule: "copy-skips-member", evidence: "change" }]);
  });
});

describe("a clone that a factory makes", () => {
  const map = (line) => ({
    "map.h": `class Map {
 public:
  static Map* create();
  Map* clone() const {
    auto copy = create();
    copy->width_ = width_;
    copy->height_ = height_;
${line}    return copy;
  }

 private:
  int width_ = 0;
  int height_ = 0;
  int layers_ = 0;
};
`,
  });

  it("is silent in a whole file, since the factory may set the rest", () => {
    expect(workspace(map("")).places("check")).toEqual([]);
  });

  it("is reported where the change drops a member", () => {
    expect(review(map("    copy->layers_ = layers_;\n"), map(""))).toMatchObject([
      { rule: "copy-skips-member", evidence: "change", message: "`clone()` does not copy `layers_`" },
    ]);
  });
});

describe("a comment with a harmful read", () => {
  it("names the read and leads to its line", () => {
    const source =
      "class Link {\n public:\n  Link() {}\n  void Close() { delete socket_; }\n private:\n  int* socket_;\n};\n";
    expect(workspace({ "link.h": source }).json("check").findings).toMatchObject([
      {
        detail: expect.stringContaining("`Close()` deletes `socket_`"),
        related: expect.arrayContaining([{ path: "link.h", line: 4, message: "read here" }]),
      },
    ]);
  });
});

it("keeps apart two projects' partial types of one name", () => {
  const project = (folder, members, body) => ({
    [`${folder}/${folder}.csproj`]: '<Project Sdk="Microsoft.NET.Sdk" />\n',
    [`${folder}/Shell.cs`]: `partial class Shell\n{\n${members}    public Shell(int size) { ${body} }\n}\n`,
  });
  const size = "    private readonly int _size;\n    public int Size => _size;\n";
  const space = workspace({
    ...project("Desktop", size, "_size = size;"),
    ...project("Mobile", "    public int Width { get; }\n", "Width = size;"),
  });
  expect(space.json("check")).toMatchObject({ findings: [], notes: [], analysed: { types: 2 } });
});
