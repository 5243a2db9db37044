import { describe, expect, it } from "vitest";
import { DEFAULT_CONFIG } from "../../src/config/config.ts";
import type { OwnComment } from "../../src/github/writing/own-comments.ts";
import { planComments, type Situation } from "../../src/github/writing/plan.ts";
import { conclusionOf } from "../../src/github/writing/verdict.ts";
import type { Review } from "../../src/review/result.ts";
import { placed, reviewOf } from "./samples.ts";

const FILE = { path: "a.h", status: "modified", patch: "@@ -1,2 +1,3 @@\n a\n+b\n c" } as const;

function comment(overrides: Partial<OwnComment> = {}): OwnComment {
  const marker = { fingerprint: "f1", key: "k1", context: "c1", state: "open" } as const;
  return { ...marker, id: 1, nodeId: "n1", path: "a.h", body: "", rows: undefined, commit: "c", ...overrides };
}

function plan(review: Partial<Review>, rest: Partial<Situation> = {}) {
  return planComments({ review: reviewOf(review), earlier: [comment()], files: [FILE], maxComments: 25, ...rest });
}

const another = (id: string, fields = {}) => placed({ fingerprint: id, key: id, ...fields });

describe("planComments", () => {
  it.each([
    ["nothing", {}],
    ["the file's name", { fingerprint: "f2" }],
    ["the constructor's signature", { context: "c2" }],
  ])("says nothing new after a change of %s", (_, change) => {
    expect(plan({ findings: [placed(change)] })).toMatchObject({ toPost: [], absent: [], returned: [] });
  });

  it("misses the right one of two like findings", () => {
    const second = comment({ id: 2, fingerprint: "f2", context: "c2" });
    const { absent, toPost } = plan({ findings: [placed({ context: "c2" })] }, { earlier: [comment(), second] });
    expect({ absent, toPost }).toEqual({ absent: [comment()], toPost: [] });
  });

  it("misses nothing that is silenced, said twice or already closed", () => {
    expect(plan({}).absent).toHaveLength(1);
    expect(plan({ unreported: [placed()] }).absent).toEqual([]);
    expect(plan({ findings: [placed()] }, { earlier: [comment(), comment({ id: 2 })] }).absent).toEqual([]);
    const closed = (["fixed", "withdrawn", "dismissed"] as const).map((state) => comment({ state }));
    expect(plan({}, { earlier: closed }).absent).toEqual([]);
  });

  it("lets a dismissal cover one finding, and not its like in another constructor", () => {
    const other = placed({ fingerprint: "f2", context: "c2" });
    const { dismissed, toPost } = plan({ findings: [other, placed()] }, { earlier: [comment({ state: "dismissed" })] });
    expect([dismissed.map(([, finding]) => finding), toPost]).toEqual([[placed()], [other]]);
  });

  it("posts only on rows of GitHub's patch", () => {
    const findings = [
      placed({ anchor: { first: 3, last: 4 } }),
      placed({ anchor: undefined }),
      placed({ path: "b.h" }),
    ];
    expect(plan({ findings }, { earlier: [] })).toMatchObject({ toPost: [], outsideDiff: findings });
  });

  it("counts standing comments against the cap", () => {
    const [second, third] = [another("2"), another("3")];
    const findings = [placed(), second, third];
    expect(plan({ findings }, { maxComments: 2 })).toMatchObject({ toPost: [second], overCap: [third] });
  });

  it.each(["open", "dismissed"] as const)("gives one rule five comments on one type, counting an %s one", (state) => {
    const alike = [..."23456"].map((id) => another(id));
    const unlike = [another("7", { owner: "Box" }), another("8", { rule: "virtual-call" })];
    const { toPost, overCap } = plan({ findings: [placed(), ...alike, ...unlike] }, { earlier: [comment({ state })] });
    expect([toPost, overCap]).toEqual([[...alike.slice(0, 4), ...unlike], alike.slice(4)]);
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
