import { afterAll, describe, expect, it } from "vitest";
import { DEFAULT_CONFIG } from "../../src/config/config.ts";
import { reviewChange } from "../../src/review/review.ts";
import { AnalysisPool } from "../../src/workers/pool.ts";
import { adding } from "../../tools/bench/synthetic.ts";
import { workspace } from "../support/workspace.ts";

const POOL = "struct Pool {\n  int size_;\n  Pool(int size) : size_(size_) {}\n};\n";
/** Takes the C# grammar seconds and gigabytes, without one progress callback. */
const RUNAWAY = `class Slow { Slow() { x = ${"a<".repeat(30_000)}; } }`;

const pool = new AnalysisPool(1);
afterAll(() => pool.close());

async function review(files, using = pool) {
  const { findings, skipped } = await reviewChange(
    adding(new Map(Object.entries(files))),
    { ...DEFAULT_CONFIG, preset: "all" },
    using,
  );
  return { found: findings.filter(({ severity }) => severity !== "advice").map(({ path }) => path), skipped };
}

describe("a file that runs away", () => {
  it("is skipped and named, and the rest is reviewed", async () => {
    const impatient = new AnalysisPool(1, 1500);
    const { found, skipped } = await review({ "a.cpp": POOL, "Slow.cs": RUNAWAY, "z.cpp": POOL }, impatient).finally(
      () => impatient.close(),
    );
    expect(found).toEqual(["a.cpp", "z.cpp"]);
    expect(skipped).toEqual([
      { path: "Slow.cs", reason: expect.stringMatching(/limit of (1.5 s of processor time|memory)/) },
    ]);
  });

  it("is skipped on the command line too", () => {
    const { findings, skipped } = workspace({ "a.cpp": POOL, "Slow.cs": RUNAWAY }).json("check");
    expect(findings).toMatchObject([{ path: "a.cpp" }]);
    expect(skipped).toEqual([
      { path: "Slow.cs", reason: expect.stringMatching(/limit of (5 s of processor time|memory)/) },
    ]);
  });
});

describe("odd shapes", () => {
  const nest = (open, inner, close) => open.repeat(20_000) + inner + close.repeat(20_000);
  it.each([
    ["nested parentheses", `struct Deep { int a; Deep() { a = ${nest("(", "1", ")")}; } };`],
    ["nested blocks", `struct Deep { int a; Deep() ${nest("{", "a = 1;", "}")} };`],
    ["nested classes", nest("struct N {", "", "};")],
    ["nested namespaces", nest("namespace n {", "", "}")],
    ["nested conditionals", nest("#if A\n", "int a;\n", "#else\n#endif\n")],
    ["a long sum", `struct Deep { int a; Deep() { a = 1${"+1".repeat(20_000)}; } };`],
    ["an inheritance cycle", "struct A : B { A() { f(); } }; struct B : A { B(const B&) { g(); } };"],
    ["an alias cycle", "using X = Y; using Y = X; struct A { X x; A() {} };"],
    ["a delegation cycle", "struct A { int a; A() : A(1) {} A(int) : A() {} void f() { f(); } };"],
  ])("%s spoil nothing else in the file", async (_, text) => {
    expect(await review({ "odd.cpp": `${text}\n${POOL}` })).toEqual({ found: ["odd.cpp"], skipped: [] });
  });

  it("ends an include cycle and a C# inheritance cycle", async () => {
    const files = {
      "a.h": '#include "b.h"\nstruct A { Missing m; A() {} };',
      "b.h": '#include "a.h"\n',
      "A.cs": "class A : B { public A(int x) : base(x) { F(); } }",
      "B.cs": "class B : A { public B(int x) : base(x) { G(); } }",
    };
    expect(await review(files)).toEqual({ found: [], skipped: [] });
  });

  it("never follows an include out of the folder", () => {
    const space = workspace({ "outside.h": "struct Out { Out(); int a; };", "inside/in.cpp": "" });
    space.write({ "inside/in.cpp": `#include "../outside.h"\n#include "${space.root}/outside.h"\nOut::Out() {}\n` });
    expect(JSON.parse(space.runIn("inside", "check", "--format", "json").stdout)).toMatchObject({
      findings: [],
      gaps: [{ name: "Out.Out", reason: "belongs to a class that was not found" }],
    });
    expect(space.places("check", "inside")).toEqual(["inside/in.cpp:3 uninitialized-member"]);
  });
});
