import { describe, expect, it } from "vitest";
import { DEFAULT_CONFIG } from "../../../src/config/config.ts";
import { combineFixes } from "../../../src/github/writing/plan/combine-fixes.ts";
import { planWrites } from "../../../src/github/writing/plan/plan.ts";
import { conclusionOf } from "../../../src/github/writing/verdict.ts";
import { parseMarker } from "../../../src/print/markdown/marker.ts";
import { fixOf, placed, reviewOf } from "../samples.ts";
import { conversationOf, situationOf } from "./situation.ts";

const FILE = { path: "a.h", status: "modified", patch: `@@ -0,0 +1,20 @@\n${"+a\n".repeat(20)}` } as const;
const CLAIM = { fingerprint: "f1", key: "k1", context: "c1" };

function comment(overrides = {}) {
  const place = { path: "a.h", rows: { first: 2, last: 2 }, commit: "c" };
  return { claims: [CLAIM], state: "open", id: 1, nodeId: "n1", body: "", ...place, ...overrides };
}

function plan(findings, { earlier = [comment()], unreported = [], config = {}, displaced = [], ...rest } = {}) {
  const reviewed = {
    review: { findings, unreported },
    files: [FILE],
    displaced: new Set(displaced),
    fates: new Map(),
    config: { ...DEFAULT_CONFIG, ...config },
  };
  const { writes, outcomes } = planWrites(situationOf({ conversation: conversationOf(earlier), reviewed, ...rest }));
  const posted = writes.flatMap(({ comments = [] }) => comments);
  const edits = writes.filter(({ kind }) => kind === "edit");
  return { ...outcomes, writes, posted, edits, toPost: posted.toReversed().flatMap(({ findings }) => findings) };
}

const onLine = (line, fields = {}) =>
  placed({
    fingerprint: `f${line}`,
    key: `k${line}`,
    line,
    anchor: { first: line, last: line },
    fix: undefined,
    suggestible: false,
    ...fields,
  });

describe("a finding", () => {
  it.each([
    ["nothing", {}],
    ["the file's name", { fingerprint: "f2" }],
    ["the constructor's signature", { context: "c2" }],
  ])("keeps its comment after a change of %s", (_, change) => {
    const { toPost, edits } = plan([placed(change)]);
    expect([toPost, parseMarker(edits[0].body)]).toEqual([[], { claims: [{ ...CLAIM, ...change }], state: "open" }]);
  });

  it.each(["open", "fixed", "dismissed"])(
    "takes no %s comment on a type of the same name in another folder",
    (state) => {
      const earlier = [comment({ path: "client/a.h", state })];
      const finding = placed({ fingerprint: "f2" });
      expect(plan([finding], { earlier }).toPost).toEqual([finding]);
    },
  );

  it("keeps its dismissal where its type has moved to another file", () => {
    const earlier = [comment({ path: "old.h", state: "dismissed" })];
    expect(plan([placed({ fingerprint: "f2" })], { earlier, displaced: [1] }).dismissed).toHaveLength(1);
  });

  it("is not covered by the dismissal of its like in another constructor, even once that is silenced", () => {
    const other = placed({ fingerprint: "f2", context: "c2" });
    const earlier = [comment({ state: "dismissed" })];
    expect(plan([other, placed()], { earlier }).toPost).toEqual([other]);
    expect(plan([other], { earlier, unreported: [placed()] }).toPost).toEqual([other]);
  });

  it("is posted only on rows of GitHub's patch", () => {
    const findings = [
      placed({ anchor: { first: 20, last: 21 } }),
      placed({ anchor: undefined }),
      placed({ path: "b.h" }),
    ];
    expect(plan(findings, { earlier: [] })).toMatchObject({ toPost: [], outsideDiff: findings });
  });

  it("counts earlier comments against the cap, and the review says where each finding is", () => {
    const findings = [placed(), onLine(3), onLine(4)];
    const { toPost, overCap, writes } = plan(findings, { config: { maxComments: 2 } });
    expect([toPost, overCap]).toEqual([[findings[1]], [findings[2]]]);
    expect(writes[0].body).toBe(
      "ctorlint has 3 findings on this pull request: 1 in this review, 1 in earlier comments and 1 only in the check run.",
    );
  });

  it.each(["open", "dismissed"])("gets one of five comments of its rule on its type, counting an %s one", (state) => {
    const alike = [3, 4, 5, 6, 7].map((line) => onLine(line));
    const unlike = [onLine(8, { owner: "Box" }), onLine(9, { rule: "virtual-call" })];
    const { toPost, overCap } = plan([placed(), ...alike, ...unlike], { earlier: [comment({ state })] });
    expect([toPost, overCap]).toEqual([[...alike.slice(0, 4), ...unlike], alike.slice(4)]);
  });
});

describe("an open comment", () => {
  const [{ body }] = plan([placed()], { earlier: [] }).posted;

  it("is not edited for a push that only moves the lines that it links to", () => {
    const finding = (line) => placed({ related: [{ path: "a.cpp", line, message: "here" }] });
    const at = (digit) => ({ links: { files: `https://host/blob/${digit.repeat(40)}` } });
    const [first] = plan([finding(1)], { earlier: [], ...at("1") }).posted;
    expect(plan([finding(2)], { earlier: [comment({ body: first.body })], ...at("2") }).writes).toEqual([]);
  });

  it("keeps a right suggestion, and loses a wrong one, while GitHub has yet to move it to the head", () => {
    const earlier = [comment({ body, rows: { first: 9, last: 9 }, rowsCommit: "former" })];
    expect(plan([placed()], { earlier }).writes).toEqual([]);
    expect(plan([placed({ fix: fixOf("  int size_ = 1;") })], { earlier }).edits[0].body).toContain("```diff");
  });

  it.each([
    [{}, "- [ ] Commit", "box"],
    [{ config: { fixCheckbox: false } }, "```\n\nReply `/ctorlint fix`", "reply"],
    [{ bar: "fork" }, "```\n\n<sub>", "none"],
  ])("that is outdated offers its fix, with %o, by %j", (settings, text, click) => {
    expect(plan([placed()], { earlier: [comment({ body, rows: undefined })], ...settings })).toMatchObject({
      edits: [{ body: expect.stringContaining(text) }],
      commented: [{ click }],
    });
  });

  it("drops a fix that would make it too long", () => {
    expect(plan([placed({ fix: fixOf("x".repeat(70_000)) })]).edits[0].body).not.toContain("```");
  });
});

describe("findings on one line", () => {
  const fixing = (replaced, replacement, fields = {}) => {
    const lines = replaced.split("\n");
    const part = { path: "a.h", startLine: 2, endLine: 1 + lines.length, replaced: lines, replacement };
    return placed({ fix: { condition: undefined, parts: [part] }, ...fields });
  };
  const SECOND = { fingerprint: "f2", key: "k2", message: "Second", suggestible: false };
  const [first, second] = [fixing("int a, b;", "int a = 0, b;"), fixing("int a, b;", "int a, b = 0;", SECOND)];

  it("share a comment and a suggestion, if they are of one rule", () => {
    const { posted } = plan([first, second, onLine(2, { rule: "virtual-call", key: "k3" })], { earlier: [] });
    expect(posted.map(({ findings }) => findings.length)).toEqual([2, 1]);
    expect(posted[0].body).toMatch(/\*\*Second\*\*.*```suggestion\nint a = 0, b = 0;\n```.*ctorlint:v3/s);
  });

  it("share the comment that the first already has", () => {
    const { posted, edits } = plan([first, second]);
    expect([posted, parseMarker(edits[0].body).claims.length]).toEqual([[], 2]);
  });

  it("lose no fix where two clash", () => {
    const [{ body }] = plan([first, fixing("int a, b;", "int a = 1, b;", SECOND)], { earlier: [] }).posted;
    expect(body).toMatch(/```suggestion\nint a = 0, b;\n```\n\nSecond: .*\+int a = 1, b;/s);
  });

  it("are dismissed together, without one that had left the comment", () => {
    const earlier = [comment({ claims: [CLAIM, second, { ...CLAIM, key: "k3" }] })];
    const commands = [{ id: "7-dismiss", commentId: 1, login: "maintainer", verb: "dismiss", text: "" }];
    const { dismissed, edits } = plan([first, second], { earlier, commands });
    expect([dismissed.length, parseMarker(edits[0].body).claims.length]).toEqual([2, 2]);
  });

  it.each([
    ["A() : x(1) {}", "A() : x(1), a(0) {}", "A() : x(1), b(0) {}", "A() : x(1), a(0), b(0) {}"],
    ["A() : x(1) {}", "A() : a(0), x(1) {}", "A() : b(0), x(1) {}", "A() : a(0), b(0), x(1) {}"],
    ["A() : x(1) {}", "A() : x(1), b(0) {}", "A() : a(0), x(1) {}", "A() : a(0), x(1), b(0) {}"],
    ["A() {}", "A() : a(0) {}", "A() : b(0) {}", "A() : a(0), b(0) {}"],
    [
      "  this.z = z;",
      "  this.a = a;\n  this.z = z;",
      "  this.b = b;\n  this.z = z;",
      "  this.a = a;\n  this.b = b;\n  this.z = z;",
    ],
    ["{ X = s.X }", "{ X = s.X, A = s.A }", "{ X = s.X, B = s.B }", "{ X = s.X, A = s.A, B = s.B }"],
    ["f(a, b);", "f(b, a);", "f(b, a);", "f(b, a);"],
    ["{.x = 1}", "{.x = 1, .b = 2}", "{.x = 1, .a = 2}", undefined],
    ["int a;", "int a = 0;", "int a = 1;", undefined],
    ["A() : a(a), b(b) {}", "A() : b(b) {}", "A() : a(a) {}", undefined],
    ["a = a; b = b;", "", "a = a; this.b = b;", undefined],
  ])("combine the changes of %j to %j and to %j as %j", (before, one, other, both) => {
    const { fix, leftOver } = combineFixes([fixing(before, one), fixing(before, other)]);
    expect([fix.parts.map(({ replacement }) => replacement), leftOver.length]).toEqual(both ? [[both], 0] : [[one], 1]);
  });

  it("go into one commit in the order of the code, whichever was asked for first, but for one that clashes", () => {
    const lists = ["A() : x(1), a(0) {}", "A() : x(1), b(0) {}", ""];
    const findings = lists.map((list, index) =>
      fixing("A() : x(1) {}", list, { fingerprint: `f${index}`, key: `k${index}` }),
    );
    const earlier = findings.map((finding, id) => comment({ id, claims: [finding] }));
    const commands = [1, 0, 2].map((id) => ({ id: `tick${id}`, commentId: id, login: "maintainer", verb: "fix" }));
    expect(plan(findings, { earlier, commands }).writes.filter(({ kind }) => kind !== "edit")).toMatchObject([
      { kind: "answer", commentId: 2, body: expect.stringContaining("changes the same lines") },
      { kind: "commit", parts: [{ replacement: "A() : x(1), a(0), b(0) {}" }], commands: commands.slice(0, 2) },
    ]);
  });

  it("name the condition of each unsafe fix", () => {
    const unsafe = (finding, name) => ({
      ...finding,
      fix: { ...finding.fix, condition: `If a copy should keep \`${name}\`` },
    });
    const [{ body }] = plan([unsafe(first, "a"), unsafe(second, "b")], { earlier: [] }).posted;
    expect(body).toContain("If a copy should keep `a`, and if a copy should keep `b`:\n\n```suggestion");
  });
});

const FLAWS = {
  nothing: {},
  "an unread file": { skipped: [{ path: "a.h", reason: "" }] },
  "an ignored file": { ignored: [{ path: "a.h", reason: "" }] },
  "a gap": { gaps: [{ path: "a.h", line: 1, endLine: 1, name: "Bag", reason: "" }] },
};

it.each([
  ["advice", "nothing", "warning", "success"],
  ["error", "nothing", "never", "neutral"],
  ["warning", "nothing", "error", "neutral"],
  ["error", "nothing", "error", "failure"],
  ["error", "nothing", "warning", "failure"],
  ["advice", "an ignored file", "error", "success"],
  ["advice", "an unread file", "error", "failure"],
  ["advice", "an unread file", "never", "neutral"],
  ["advice", "a gap", "warning", "neutral"],
  ["error", "a gap", "error", "failure"],
] as const)("concludes from %s and %s with failOn %s: %s", (severity, flaw, failOn, conclusion) => {
  const settings = { problems: [], proposedProblems: [], isFailOnAssumed: false };
  const analysis = { config: { ...DEFAULT_CONFIG, failOn }, review: reviewOf(FLAWS[flaw]), settings };
  expect(conclusionOf([{ severity }], analysis)).toBe(conclusion);
});
