import { describe, expect, it } from "vitest";
import { Git } from "../../src/git/git.ts";
import { Past } from "../../src/history/past.ts";
import { Miner } from "../../tools/replay/mining/mine.ts";
import { miswritingsMended } from "../../tools/replay/mining/miswritten.ts";
import { omissionsMended } from "../../tools/replay/mining/omissions.ts";
import { outlineOf } from "../../tools/replay/mining/outline.ts";
import { smallFixes } from "../../tools/replay/mining/small-fixes.ts";
import { repository } from "../support/workspace.ts";

/** `«old¦new»` marks what the fix changed. */
function mendedIn(language, text) {
  const [before, after] = ["$1", "$2"].map((side) => outlineOf(text.replace(/«(.*?)¦(.*?)»/gs, side), language));
  const versions = { before, after, language };
  return [...omissionsMended(versions), ...miswritingsMended(versions)]
    .filter(({ isIn }) => isIn(before) && !isIn(after))
    .map(({ kind, owner, names }) => `${kind} ${owner}.${names[0]}`);
}

describe("what a fix mended", () => {
  it.each([
    ["unset A.n", "struct A { A() : m{1}«¦, n(0)» {} int m, n; };"],
    ["unset A.p", "class API A final : public B<int> { private: C* p«¦ = nullptr»; };"],
    ["store A.n_", "struct A { A(int n); int n_; }; A::A(int n) { «¦n_ = n;» }"],
    ["copy A.n", "struct A { A(const A& o) : m(o.m)«¦, n(o.n)» {} int m; int n; };"],
    ["base A.B", "struct A : B { A& operator=(const A& o) { «¦B::operator=(o);» return *this; } };"],
    ["self-assignment A.operator=", "struct A { A& operator=(const A& o) { «¦if (this == &o) return *this;» f(); } };"],
    ["reset A.v", "struct A { void clear() { n = 0; «¦v.clear();» } int n; std::vector<int> v; };"],
    ["release A.p", "struct A { «¦~A() { delete p; }» C* p; };"],
    ["ownership A.p", "struct A { ~A() { delete«¦[]» p; } C* p; };"],
    ["wrong-name A.height_", "struct A { A(int width, int height) : width_(width), height_(«width¦height») {} };"],
    ["wrong-name A.n", "struct A { A(const A& o) : n(«¦o.»n) {} int n; };"],
  ])("in C++: %s", (expected, text) => expect(mendedIn("cpp", text)).toEqual([expected]));

  it.each([
    ["unset A.Items", "class A { public List<int> Items { get; set; }«¦ = new List<int>();» }"],
    ["release A.timer", "class A { Timer timer; public void Dispose() { «¦timer?.Dispose();» } }"],
    ["release A.Tick", "class A { A() { c.Tick += On; } public void Dispose() { «¦c.Tick -= On;» } }"],
    [
      "mapping T.D",
      "class T { public int D; } class M { T F(S s) { return new T { A = s.A, B = s.B, C = s.C«¦, D = s.D» }; } }",
    ],
    ["swapped A.y", "class A { void F() { var p = new Point(«y, x¦x, y»); } }"],
    ["dropped A.ArgumentException", 'class A { A(int n) { if (n < 0) «¦throw »new ArgumentException("n"); } }'],
    ["null A.name", "class A { A(string name) { size = name«.¦?.»Length; } }"],
  ])("in C#: %s", (expected, text) => expect(mendedIn("csharp", text)).toEqual([expected]));

  it.each([
    ["a member that comes with its value", "struct A { A() : m(1)«¦, n(0)» {} int m; «¦int n;» };"],
    ["a member that constructs itself", "struct A { A() : m(1)«¦, s()» {} int m; std::string s; };"],
    ["a member that a helper sets", "struct A { A() { init(); «¦n = 0;» } void init() { n = 1; } int n; };"],
    ["a local", "struct A { void f() { int n«¦ = 0»; } };"],
  ])("is not %s", (_, text) => expect(mendedIn("cpp", text)).toEqual([]));
});

describe("the miner", () => {
  it("traces a bug through a renamed file to the commit that added the member", async () => {
    const header = (members) =>
      `// Counts what passes through it.\nclass Gate {\n public:\n  Gate() : open_(false) {}\n  bool open_;\n${members}};\n`;
    const repo = repository({ "gate.h": header("") });
    repo.commit({ "gate.h": header("  int passed_;\n") });
    const origin = repo.git("rev-parse", "--short=12", "HEAD").trim();
    repo.commit({ "gate.h": null, "lib/gate.h": header("  int passed_;\n") });
    repo.commit({ "lib/gate.h": header("  int passed_ = 0;\n") });
    repo.git("commit", "-q", "--amend", "-m", "Initialize the count");

    const git = new Git(repo.root);
    const past = new Past(git);
    const [fix, ...others] = await smallFixes(git, "HEAD");
    const bugs = await new Miner({ git, head: "HEAD", language: "cpp" }, past).bugsMendedBy(fix);
    past.close();
    expect(others).toEqual([]);
    expect(bugs).toMatchObject([{ commit: origin, kind: "unset", owner: "Gate", names: "passed_", path: "gate.h" }]);
  });
});
