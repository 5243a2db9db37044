import fc from "fast-check";
import { expect, it } from "vitest";
import { normalize } from "../../src/files/encoding.ts";
import { changedFiles } from "../../src/git/diff.ts";
import { Git } from "../../src/git/git.ts";
import { parsePatch, reversePatch, touchedBaseLines, touchedLines } from "../../src/review/patch.ts";
import { choosePlace, SuggestionRanges } from "../../src/review/placement.ts";
import { repository } from "../support/workspace.ts";

const line = fc.constantFrom(
  "",
  "a",
  "b",
  "c",
  "\td",
  "größe",
  "-- x",
  "++ y",
  "@@ -1 +1 @@",
  "\\ z",
  "diff --git a b",
);
const row = fc.record({ text: line, fate: fc.constantFrom(..."kkkkkkkkkkad") });
const versions = fc
  .record({
    rows: fc.array(row, { maxLength: 60, size: "max" }),
    end: fc.constantFrom("\n", "\r\n"),
    bom: fc.constantFrom("", "\uFEFF"),
    closed: fc.tuple(fc.boolean(), fc.boolean()),
  })
  .map(({ rows, end, bom, closed }) =>
    ["a", "d"].map((absent, side) => {
      const lines = ["first", ...rows.filter(({ fate }) => fate !== absent).map(({ text }) => text)];
      return bom + lines.join(end) + (closed[side] ? end : "");
    }),
  );

/** One run of the real `git diff` over many generated files. */
async function diffs(seed) {
  const samples = fc.sample(versions, { seed, numRuns: 300 });
  const side = (index) => Object.fromEntries(samples.map((pair, at) => [`file ${at}.cpp`, pair[index]]));
  const repo = repository(side(0));
  repo.commit(side(1));
  const files = await changedFiles(new Git(repo.root), "main", "topic");
  expect(files.length).toBeGreaterThan(200);
  return files.map(({ path, patch }) => ({
    patch,
    hunks: parsePatch(patch),
    base: normalize(side(0)[path]),
    head: normalize(side(1)[path]),
  }));
}

/** The patch's rows as GitHub numbers them, worked out without the code under test. */
function shownRows(patch) {
  const rows = [];
  let [hunk, next] = [0, 0];
  for (const text of patch.split("\n")) {
    if (text.startsWith("@@")) [hunk, next] = [hunk + 1, Number(/\+(\d+)/.exec(text)[1])];
    else if (text[0] !== "\\") rows.push({ hunk, kind: text[0], line: text[0] === "-" ? undefined : next++ });
  }
  return rows;
}

it("reverses any patch to the base text, and refuses one that does not fit", async () => {
  for (const { hunks, base, head } of await diffs(1)) {
    expect(reversePatch(head, hunks)).toBe(base.endsWith("\n") ? base : `${base}\n`);
    expect(reversePatch(head.replace(/^/gm, "?"), hunks)).toBeUndefined();
  }
});

it("counts every added line as touched, and no line far from a change", async () => {
  for (const { patch, hunks } of await diffs(2)) {
    const rows = shownRows(patch);
    const ranges = touchedLines(hunks);
    rows.forEach(({ kind, line }, index) => {
      const isNear = kind === "+" || rows[index - 1]?.kind === "-" || rows[index + 1]?.kind === "-";
      if (line) expect(ranges.some(({ first, last }) => first <= line && line <= last)).toBe(isNear);
    });
  }
});

it("counts a line of the base as touched where it is deleted, or stands beside a change", async () => {
  for (const { patch, hunks } of await diffs(4)) {
    const reversed = patch
      .replace(/^@@ -(\S+) \+(\S+)/gm, "@@ -$2 +$1")
      .replace(/^[-+]/gm, (kind) => (kind === "-" ? "+" : "-"));
    const rows = shownRows(reversed);
    const ranges = touchedBaseLines(hunks);
    rows.forEach(({ line }, index) => {
      const isNear = [index - 1, index, index + 1].some((at) => (rows[at]?.kind ?? " ") !== " ");
      if (line) expect(ranges.some(({ first, last }) => first <= line && line <= last)).toBe(isNear);
    });
  }
});

it("puts a comment on a row of the diff, and a suggestion on unbroken rows of one hunk", async () => {
  for (const { patch, hunks } of await diffs(3)) {
    const rows = shownRows(patch);
    const ranges = new SuggestionRanges(() => hunks);
    let takenUpTo = 0;
    for (let first = 1; first < 64; first++) {
      const last = first + (first % 3);
      const location = { path: "f", line: first, endLine: first, extent: { first, last: first } };
      const start = rows.findIndex(({ line }) => line === first);
      expect(choosePlace({ locations: [location] }, () => hunks).row).toBe(start < 0 ? undefined : first);
      const end = rows[start + last - first];
      const applicable = start >= 0 && end?.line === last && end.hunk === rows[start].hunk && first > takenUpTo;
      expect(ranges.claim("f", { startLine: first, endLine: last })).toEqual(applicable ? { first, last } : undefined);
      if (applicable) takenUpTo = last;
    }
  }
});
