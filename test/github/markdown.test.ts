import { describe, expect, it } from "vitest";
import { draftComment } from "../../src/github/writing/plan/draft.ts";
import { verdictOf } from "../../src/github/writing/verdict.ts";
import { formatFixedComment } from "../../src/print/markdown/comment.ts";
import { formatMarker, parseMarker } from "../../src/print/markdown/marker.ts";
import { formatMarkdown } from "../../src/print/markdown/report.ts";
import { formatCheckOutput, NO_OUTCOMES } from "../../src/print/markdown/summary.ts";
import { fixOf, placed, reviewOf } from "./samples.ts";

const ROWS = { first: 2, last: 2 };
const NO_PROBLEMS = { problems: [], proposedProblems: [], isFailOnAssumed: false };
const formatComment = (finding, rows, links) =>
  draftComment({ findings: [finding], claims: [finding], path: "a.h", rows }, { links, click: "none" }).body;
const replacing = (replacement: string) => placed({ fix: fixOf(replacement) });

describe("a comment", () => {
  it("has a headline, the detail, links, a suggestion, small print and a marker", () => {
    const finding = placed({ related: [{ path: "a.cpp", line: 5, message: "this constructor" }] });
    expect(formatComment(finding, ROWS, { files: "https://host/blob/1", docs: "https://host/rules/" })).toBe(
      [
        "**`size_` is left uninitialized**",
        "It starts with whatever was in memory.",
        "- [`a.cpp:5`](https://host/blob/1/a.cpp#L5): this constructor",
        "```suggestion\n  int size_ = 0;\n```",
        "<sub>[`uninitialized-member`](https://host/rules/uninitialized-member.md) · warning · " +
          "Intended? Put `// ctorlint-ignore: uninitialized-member` on this line. " +
          "Wrong? Reply `/ctorlint dismiss [reason]` (needs write access).</sub>",
        "<!-- ctorlint:v1 fingerprint=f1 key=k1 context=c1 state=open -->",
      ].join("\n\n"),
    );
  });

  it("explains its rule itself where the rule's page has no address", () => {
    expect(formatComment(placed(), ROWS, {})).toMatch(/<summary>Why this matters.*<sub>`uninitialized-member` ·/s);
  });

  it("outgrows a fence in the code", () => {
    expect(formatComment(replacing("/*\n````\n*/"), ROWS, {})).toContain("`````suggestion\n/*\n````\n*/\n`````\n");
  });

  it("deletes lines with an empty block", () => {
    expect(formatComment(replacing(""), ROWS, {})).toContain("```suggestion\n```");
  });

  it("shows a diff where a click would not work, or would replace other lines", () => {
    const diff = "```diff\n-  int size_;\n+  int size_ = 0;\n```";
    expect(formatComment(placed({ suggestible: false }), ROWS, {})).toContain(diff);
    expect(formatComment(placed(), { first: 1, last: 2 }, {})).toContain(diff.replace("\n", "\n@@ a.h:2 @@\n"));
  });

  it("shows only the changed lines of each part, and where they are", () => {
    const replaced = [..."abcdefgh"];
    const part = { path: "b.cpp", startLine: 10, endLine: 17, replaced, replacement: "h\na\nb\nc\nd\ne\nf\ng" };
    expect(formatComment(placed({ fix: { condition: "If so", parts: [part] } }), ROWS, {})).toContain(
      "If so:\n\n```diff\n@@ b.cpp:10 @@\n+h\n a\n@@ b.cpp:16 @@\n g\n-h\n```",
    );
  });

  it("keeps a path as text", () => {
    const related = [{ path: "a`b) @team\n#1.h", line: 1, message: "declared here" }];
    expect(formatComment(placed({ related }), ROWS, { files: "https://host" })).toContain(
      "[`` a`b) @team #1.h:1 ``](https://host/a%60b%29%20%40team%0A%231.h#L1)",
    );
  });

  it("loses its suggestion and keeps its identity once fixed", () => {
    const fixed = formatFixedComment({ body: formatComment(placed(), ROWS, {}), claims: [placed()] }, "abc");
    expect(fixed).toMatch(/^\*\*Fixed\*\* in abc\.\n\n~~`size_` is left uninitialized~~\n\n<!--.*-->$/);
    expect(parseMarker(fixed)).toEqual({ claims: [{ fingerprint: "f1", key: "k1", context: "c1" }], state: "fixed" });
  });
});

describe("the marker", () => {
  it("is read in its first version, also after an edit in a browser", () => {
    const body = "text\r\n\r\n<!-- ctorlint:v1 fingerprint=a key=b context=c state=open -->\r\n";
    expect(parseMarker(body)).toEqual({ claims: [{ fingerprint: "a", key: "b", context: "c" }], state: "open" });
  });

  it("is not taken from quoted code", () => {
    const lookAlike = formatMarker({ claims: [{ fingerprint: "x", key: "x", context: "x" }], state: "fixed" });
    const body = formatComment(replacing(`/*\n${lookAlike}\n*/`), ROWS, {});
    expect(parseMarker(body)).toMatchObject({ claims: [{ fingerprint: "f1" }], state: "open" });
  });
});

describe("the check run's summary", () => {
  it("stays within GitHub's bytes, with room for every section", () => {
    const findings = Array.from({ length: 900 }, () => placed({ path: `${"ü".repeat(40)}.h` }));
    const skipped = [{ path: "big.cpp", reason: "larger than 2 MB" }];
    const { title, summary } = formatCheckOutput(
      reviewOf({ findings, skipped }),
      { ...NO_OUTCOMES, outsideDiff: findings },
      NO_PROBLEMS,
      {},
    );
    expect(title).toBe("900 warnings, 1 file not analysed");
    expect(Buffer.byteLength(summary)).toBeLessThanOrEqual(65_535);
    expect(summary).toContain("| `uninitialized-member` | 900 |");
    expect(summary).toMatch(/And \d+ more/);
    expect(summary).toContain("- `big.cpp`: larger than 2 MB");
  });
});

describe("a note", () => {
  const review = reviewOf({ notes: [placed()] });
  const FOLDED = /<details><summary>1 note<\/summary>\n\n- `a\.h:2`: `size_` is left.*<\/details>/s;

  it("is folded away in the check run, changes no conclusion, and gets no annotation", () => {
    const analysis = { review, config: { failOn: "warning" }, settings: NO_PROBLEMS };
    expect(verdictOf(analysis, NO_OUTCOMES, {})).toEqual({
      conclusion: "success",
      output: { title: expect.stringMatching(/^No findings/), summary: expect.stringMatching(FOLDED) },
      annotations: [],
    });
  });

  it("is folded away in the Markdown report", () => {
    expect(formatMarkdown(review)).toMatch(FOLDED);
  });
});

it.each([
  [{ skipped: [{ path: "a.h", reason: "" }] }, {}, "1 file not analysed"],
  [{ gaps: [{ path: "a.h", line: 1, name: "Bag", reason: "" }] }, {}, "1 piece of code not analysed"],
  [{}, { proposedProblems: ["x"] }, "1 mistake in the settings"],
])("titles a check that %j and %j keep from being green %j", (flaws, problems, title) => {
  expect(formatCheckOutput(reviewOf(flaws), NO_OUTCOMES, { ...NO_PROBLEMS, ...problems }, {}).title).toBe(title);
});

describe("the Markdown report", () => {
  it("shows each fix as a diff, and a skipped file's reason as text", () => {
    const report = formatMarkdown(
      reviewOf({ findings: [placed()], skipped: [{ path: "b.h", reason: "failed at @name" }] }),
    );
    expect(report).toMatch(/^## ctorlint: 1 warning, 1 file not analysed\n.*`a\.h:2`.*```diff.*`failed at @name`\n$/s);
  });

  it("names what was not analysed", () => {
    const gaps = [{ path: "a.h", line: 3, endLine: 9, name: "Bag", reason: "does not parse" }];
    expect(formatMarkdown(reviewOf({ gaps }))).toMatch(
      /Read 12 constructors in 5 files.*`Bag` at `a\.h:3`: does not parse/s,
    );
  });
});

it("does not say that there is no code where all of it is ignored", () => {
  const analysed = { files: 0, types: 0, constructors: 0 };
  const review = reviewOf({ analysed, ignored: [{ path: "vendor/a.h", reason: "vendored" }] });
  expect(formatCheckOutput(review, NO_OUTCOMES, NO_PROBLEMS, {}).title).toContain("is ignored");
});
