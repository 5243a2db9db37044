import { describe, expect, it } from "vitest";
import { DEFAULT_CONFIG } from "../../src/config/config.ts";
import { OverBudget, Unreadable } from "../../src/review/change.ts";
import { reviewChange } from "../../src/review/review.ts";
import { BAD, changeOf, GOOD, pipeline, placesOf } from "./support.ts";

const { review, check, pool } = pipeline();
const SPLIT = { "pool.h": "struct Pool {\n  Pool(int size);\n  int size_;\n};\n" };
const definition = (value) => `#include "pool.h"\nPool::Pool(int size) : size_(${value}) {}\n`;

describe("a changed file", () => {
  it("is counted with the types and constructors that the change touches", async () => {
    const other = `${"\n".repeat(9)}struct Other { Other() {} };\n`;
    const result = await review(
      { "a.h": GOOD + other, ...SPLIT, "pool.cpp": definition("0") },
      {
        "a.h": BAD + other,
        "pool.h": `${SPLIT["pool.h"].replace("int size_", "long size_")}`,
        "pool.cpp": definition("size"),
        "notes.md": "",
        "vendor/v.h": BAD,
      },
    );
    expect(result).toMatchObject({
      analysed: { files: 3, types: 2, constructors: 2 },
      ignored: [{ path: "vendor/v.h" }],
      skipped: [],
      gaps: [],
    });
  });

  it.each([
    ["a NUL in a comment", `${BAD}// \0\n`],
    ["NULs that look like UTF-16", `/*${"a\0".repeat(150)}*/ ${BAD}${"// filler\n".repeat(400)} `],
    ["conflict markers inside a string", `${BAD}auto text = R"(\n<<<<<<< HEAD\n>>>>>>> main\n)";\n`],
    [
      "Objective-C beside it",
      `${BAD}#ifdef __OBJC__\n@class B;\n@interface A : B {\n  int n;\n}\n- (void)run;\n@end\n#endif\n`,
    ],
    ["Objective-C inside a string", `${BAD}auto text = R"(\n@interface A\n)";\n`],
  ])("is analysed despite %s", async (_, text) => {
    const result = await review({ "a.h": GOOD }, { "a.h": text });
    expect([placesOf(result), result.skipped, result.gaps]).toEqual([["a.h:3"], [], []]);
  });

  it.each([
    ["binary, not text", `${BAD}/*${"\0".repeat(5000)}*/\n`],
    ["stored in Git LFS", `version https://git-lfs.github.com/spec/v1\n${BAD}`],
    ["has conflict markers, at line 5", `${BAD}<<<<<<< HEAD\nint a;\n=======\nint b;\n>>>>>>> main\n`],
  ])("is skipped where it is or %s", async (reason, text) => {
    const result = await review({ "a.h": GOOD }, { "a.h": text, "b.h": BAD.replaceAll("Pool", "B") });
    expect(result).toMatchObject({ skipped: [{ path: "a.h", reason }], analysed: { files: 1, types: 1 } });
  });

  it("is analysed past a comment that a Unicode line separator ends", async () => {
    const text = "class A { int _n; // note\u2028 A(int n) { _n = _n; }\n}\n";
    expect(placesOf(await review({}, { "A.cs": text }))).toEqual(["A.cs:1"]);
  });

  it("is named where it stops being a source file", async () => {
    const { ignored } = await review({ "a.h": BAD }, { "a.h": null, "a.txt": BAD });
    expect(ignored).toEqual([{ path: "a.txt", reason: "no longer named as a source file" }]);
  });
});

describe("a file that cannot be read", () => {
  function reviewFailing(failing, fail) {
    const change = changeOf({ ...SPLIT, "pool.cpp": definition("size") }, { "pool.cpp": definition("size_") });
    const read = async (path) => (path === failing ? fail() : change.head.read(path));
    return reviewChange({ ...change, head: { ...change.head, read } }, DEFAULT_CONFIG, pool);
  }

  it("is skipped where it was changed", async () => {
    const result = await reviewFailing("pool.cpp", () => "too-large");
    expect(result).toMatchObject({ skipped: [{ path: "pool.cpp", reason: "larger than 2 MB" }], unreadContext: [] });
  });

  it("is named apart where it is only context, and leaves a gap", async () => {
    expect(await reviewFailing("pool.h", () => Promise.reject(new Unreadable("locked")))).toMatchObject({
      skipped: [],
      unreadContext: [{ path: "pool.h", reason: "locked" }],
      gaps: [{ path: "pool.cpp", line: 2, reason: "belongs to a class that was not found" }],
    });
  });

  it("leaves the review incomplete where the budget is the cause", async () => {
    const { skipped } = await reviewFailing("pool.h", () => Promise.reject(new OverBudget()));
    expect(skipped).toEqual([{ path: "…", reason: expect.stringContaining("budget") }]);
  });
});

describe("a gap", () => {
  const CSHARP = "class Pool\n{\n    int _size;\n    Pool(int size) { _size = _size; }\n}\n";
  const deep = (inner) => `${"namespace n {".repeat(70)}\n${inner}${"}".repeat(70)}\n`;

  it.each([
    ["an unclosed class", "a.h", BAD.replace("};", ""), "Pool", /never closed/],
    ["an unclosed C# class", "a.cs", CSHARP.replace(/}\n$/, ""), "Pool", /never closed/],
    ["an unclosed function before it", "a.cpp", `void f() {\n${BAD}`, "a.cpp", /never closed/],
    ["a brace too many", "a.cs", CSHARP.replace("_size;", "_size; }"), "a.cs", /too many/],
    ["an unclosed comment", "a.h", `/* note\n${BAD}`, "a.h", /comment or string/],
    ["an unclosed raw string", "a.h", `auto s = R"(\n${BAD}`, "a.h", /comment or string/],
    ["an unclosed verbatim string", "a.cs", `var s = @"\n${CSHARP}`, "a.cs", /comment or string/],
    ["a member that does not parse", "a.h", BAD.replace("int size_;", "int size_ ) ;"), "Pool", /does not parse/],
    ["a body that does not parse", "a.cs", CSHARP.replace("= _size;", "= ? size;"), "Pool.Pool", /does not parse/],
    ["a type inside a macro", "a.h", `WRAP(${BAD})\n`, "Pool", /does not parse/],
    ["a type under 70 namespaces", "a.h", deep(BAD), "Pool", /limit of depth/],
    ["a deep body", "a.h", BAD.replace("{}", `{${"{".repeat(500)}${"}".repeat(500)}}`), "Pool.Pool", /limit of depth/],
    ["a C# type after a stray word", "a.cs", `namespace N;\nstray ${CSHARP}`, "Pool", /does not parse/],
    ["a constructor inside a macro", "a.h", BAD.replace(/Pool\(.*/, "WRAP($&)"), "Pool", /does not parse/],
    [
      "a definition inside a macro",
      "a.cpp",
      `${SPLIT["pool.h"]}WRAP(Pool::Pool(int n) : size_(size_) {})\n`,
      "Pool",
      /does not parse/,
    ],
    [
      "a list split by #if",
      "a.h",
      BAD.replace(": size_(size_)", "\n#if A\n: size_(size)\n#else\n$&\n#endif\n"),
      "Pool.Pool",
      /#if/,
    ],
    [
      "a type in a branch that is left out",
      "a.h",
      `#if A\nnamespace a {\n#else\nnamespace b {\n${BAD}#endif\n}\n`,
      "Pool",
      /#if/,
    ],
  ])("stands for %s", async (_, path, text, name, reason) => {
    const result = await review({}, { [path]: text });
    expect(result.gaps).toContainEqual(expect.objectContaining({ path, name, reason: expect.stringMatching(reason) }));
  });

  it("is not made of what the change leaves alone", async () => {
    const lost = `WRAP(${BAD.replaceAll("Pool", "Lost")})${"\n".repeat(9)}`;
    expect((await review({ "a.h": lost + BAD }, { "a.h": lost + GOOD })).gaps).toEqual([]);
  });

  it("is not made of what only looks like a type or a constructor", async () => {
    const { gaps, analysed } = await check({
      "a.cpp": `template <class T, class U = int> struct A : B<T> { A(); ~A() {} A(int) noexcept : B<T>{} {} friend class C; };
template <class T, class U> A<T, U>::A() try : B<T>() {} catch (...) {}
enum class E : int { X }; struct stat* f(struct stat s) { struct stat info {}; for (struct tm t : all) {} }
typedef struct { int a; } Plain;
#if 0
struct Old { Old() {} };
#endif`,
      "B.cs": `record R(int A) { public R() : this(0) {} public static implicit operator R(int a) => new R(a); }
class G<T, U> where T : class where U : struct { R r = new R() { A = 1 }; void F() { foreach (var record in all) { } } }`,
    });
    expect([gaps, analysed]).toEqual([[], { files: 2, types: 4, constructors: 4 }]);
  });
});

describe("the suppressions that a change adds", () => {
  it("are listed where they silence a rule, and not where they only moved", async () => {
    const moved = "int moved; // ctorlint-ignore\n";
    const added = [
      "// ctorlint-ignore-file: virtual-call, self-assignment",
      "int a; // NOLINT",
      "int b; // NOLINT(bugprone-*)",
      "int c; // NOLINT(readability-magic-numbers)",
      "// cppcheck-suppress uninitMemberVar",
      'auto d = "ctorlint-ignore";',
    ];
    const { addedSuppressions } = await review(
      { "a.h": moved + GOOD },
      {
        "a.h": `${added.join("\n")}\n${GOOD}${moved}`,
        "B.cs": "#pragma warning disable 1591\n#pragma warning disable 1717\n",
      },
    );
    expect(addedSuppressions.map(({ path, line, text }) => `${path}:${line} ${text}`)).toEqual([
      "B.cs:2 #pragma warning disable 1717",
      "a.h:1 ctorlint-ignore-file: virtual-call, self-assignment",
      "a.h:2 NOLINT",
      "a.h:3 NOLINT(bugprone-*)",
      "a.h:5 cppcheck-suppress uninitMemberVar",
    ]);
  });

  it("are found in a file that has no patch", async () => {
    const old = `// NOLINT \0\n${GOOD}`;
    const { addedSuppressions } = await review({ "a.h": old }, { "a.h": `${old}// ctorlint-ignore-file\n` });
    expect(addedSuppressions).toEqual([{ path: "a.h", line: 6, text: "ctorlint-ignore-file" }]);
  });
});
