import { describe, expect, it } from "vitest";
import { conclusionOf } from "../../src/github/check-run.ts";
import type { OwnComment } from "../../src/github/own-comments.ts";
import { planComments, type Situation } from "../../src/github/plan.ts";
import type { Review } from "../../src/review/result.ts";
import { placed } from "./samples.ts";

const FILE = { path: "a.h", status: "modified", patch: "@@ -1,2 +1,3 @@\n a\n+b\n c" } as const;

function comment(overrides: Partial<OwnComment> = {}): OwnComment {
  const marker = { fingerprint: "f1", key: "k1", context: "c1", state: "open" } as const;
  return { ...marker, id: 1, nodeId: "n1", path: "a.h", body: "", rows: undefined, ...overrides };
}

function plan(review: Partial<Review>, rest: Partial<Situation> = {}) {
  const whole = { findings: [], skipped: [], unreported: [], ...review };
  return planComments({
    review: whole,
    earlier: [comment()],
    files: [FILE],
    hasAllFiles: true,
    maxComments: 25,
    ...rest,
  });
}

describe("planComments", () => {
  it.each([
    ["nothing", {}],
    ["the file's name", { fingerprint: "f2" }],
    ["the constructor's signature", { context: "c2" }],
  ])("says nothing new after a change of %s", (_, change) => {
    expect(plan({ findings: [placed(change)] })).toMatchObject({ toPost: [], fixed: [], returned: [] });
  });

  it("marks the right one of two like findings as fixed", () => {
    const second = comment({ id: 2, fingerprint: "f2", context: "c2" });
    const { fixed, toPost } = plan({ findings: [placed({ context: "c2" })] }, { earlier: [comment(), second] });
    expect({ fixed, toPost }).toEqual({ fixed: [comment()], toPost: [] });
  });

  it("calls nothing fixed that is silenced, skipped, unlisted or said twice", () => {
    const skipped = [{ path: "b.h", reason: "larger than 2 MB" }];
    expect(plan({}).fixed).toHaveLength(1);
    expect(plan({ unreported: [placed()] }).fixed).toEqual([]);
    expect(plan({ skipped }, { files: [{ ...FILE, path: "b.h", previousPath: "a.h" }] }).fixed).toEqual([]);
    expect(plan({}, { files: [], hasAllFiles: false }).fixed).toEqual([]);
    expect(plan({ findings: [placed()] }, { earlier: [comment(), comment({ id: 2 })] }).fixed).toEqual([]);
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
    const [second, third] = ["2", "3"].map((id) => placed({ fingerprint: id, key: id }));
    const findings = [placed(), second, third].filter((finding) => finding !== undefined);
    expect(plan({ findings }, { maxComments: 2 })).toMatchObject({ toPost: [second], overCap: [third] });
  });
});

it.each([
  ["advice", "warning", "success"],
  ["error", "never", "neutral"],
  ["warning", "error", "neutral"],
  ["error", "error", "failure"],
  ["error", "warning", "failure"],
] as const)("concludes from %s with failOn %s: %s", (severity, failOn, conclusion) => {
  expect(conclusionOf([placed({ severity })], failOn)).toBe(conclusion);
});
