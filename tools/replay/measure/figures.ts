/** Bugs caught against comments made, beside the release. */
import { groupBy } from "../../../analyzers/collections.ts";
import { percent } from "../run.ts";
import type { BugCase, Evidence, OrdinaryCase, Seen } from "./evidence.ts";
import type { Judge } from "./judges.ts";

const LINES_OF_A_LARGE_COMMIT = 40;
const THRESHOLDS = [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];

interface Said {
  rule: string;
  path: string;
  line: number | string;
}

/** What one reviewer says of a bug or a commit. */
type Reviewer = (each: BugCase | OrdinaryCase) => Said[];

const placeOf = ({ rule, path, line }: Said): string => `${rule} ${path}:${line}`;
/** Findings of one rule on one line share a comment. The release's are counted in the same way. */
const asComments = (said: readonly Said[]): Said[] => [...new Map(said.map((each) => [placeOf(each), each])).values()];

const release: Reviewer = ({ released = [] }) => asComments(released);
const anyCandidate: Reviewer = ({ candidates }) => asComments(candidates);

function judging(judge: Judge, threshold: number): Reviewer {
  return ({ candidates }) => asComments(candidates.filter((each) => judge(each) >= threshold));
}

export function columns(rows: readonly (readonly (string | number)[])[]): string {
  const widths = rows[0]?.map((_, index) => Math.max(...rows.map((row) => String(row[index]).length))) ?? [];
  const pad = (cell: string | number, index: number): string =>
    index === 0 ? String(cell).padEnd(widths[0] ?? 0) : String(cell).padStart(widths[index] ?? 0);
  return rows.map((row) => row.map(pad).join("  ")).join("\n");
}

/** The lowest threshold at which no more comments are made than the release makes. */
export function thresholdAtReleaseRate({ commits }: Evidence, judge: Judge): number {
  const strongest = (alike: Seen[]): number => Math.max(...alike.map(judge));
  const confidences = commits.flatMap(({ candidates }) => [...groupBy(candidates, placeOf).values()].map(strongest));
  const firstTooMany = confidences.sort((a, b) => b - a)[commits.flatMap(release).length];
  return firstTooMany === undefined ? 0 : firstTooMany + 1e-9;
}

function tally({ bugs, commits }: Evidence, reviewer: Reviewer, rule?: string): [caught: number, comments: string] {
  const said = (each: BugCase | OrdinaryCase): Said[] =>
    reviewer(each).filter((one) => one.rule === (rule ?? one.rule));
  const { length } = commits.flatMap(said);
  return [
    bugs.filter((bug) => said(bug).length > 0).length,
    `${((100 * length) / commits.length).toFixed(2)} (${length})`,
  ];
}

function summary(evidence: Evidence, reviewers: [label: string, Reviewer][]): string {
  const large = evidence.commits.filter(({ added }) => added >= LINES_OF_A_LARGE_COMMIT);
  const [baseline] = tally(evidence, release);
  const rows = reviewers.map(([label, reviewer]) => {
    const [caught, comments] = tally(evidence, reviewer);
    const commented = large.filter((commit) => reviewer(commit).length > 0).length;
    const times = baseline === 0 ? "-" : (caught / baseline).toFixed(2);
    return [label, percent(caught, evidence.bugs.length), times, comments, percent(commented, large.length)];
  });
  const heading = [
    "",
    "bugs caught",
    "x release",
    "comments/100 commits",
    `commits of ${LINES_OF_A_LARGE_COMMIT}+ lines with one`,
  ];
  return columns([heading, ...rows]);
}

function byRule(evidence: Evidence, now: Reviewer): string {
  const cases = [...evidence.bugs, ...evidence.commits];
  const rules = new Set(cases.flatMap((each) => [...release(each), ...anyCandidate(each)]).map(({ rule }) => rule));
  const rows = [...rules]
    .sort()
    .map((rule) => [rule, ...[release, now, anyCandidate].flatMap((each) => tally(evidence, each, rule))]);
  return columns([
    ["rule", "release: bugs", "per 100", "now: bugs", "per 100", "any candidate: bugs", "per 100"],
    ...rows,
  ]);
}

function byKind({ bugs }: Evidence, now: Reviewer): string {
  const kinds = groupBy(bugs, ({ bug }) => `${bug.path.endsWith(".cs") ? "C#" : "C++"} ${bug.kind}`);
  const rows = [...kinds]
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([kind, cases]) => [
      kind,
      cases.length,
      ...[release, now, anyCandidate].map((reviewer) => cases.filter((each) => reviewer(each).length > 0).length),
    ]);
  return columns([["kind of bug", "bugs", "release", "now", "any candidate"], ...rows]);
}

/** What the figures rest on. */
function basis({ bugs, commits }: Evidence, build: string): string {
  const cases = [...bugs, ...commits];
  const count = (test: (each: (typeof cases)[number]) => boolean): number => cases.filter(test).length;
  const fates = groupBy(
    commits.flatMap(({ candidates }) => candidates),
    ({ fate }) => fate || "not followed",
  );
  const replayed = commits.filter((each) => each.build);
  return [
    `${bugs.length} bugs and ${commits.length} ordinary commits of ${new Set(cases.map(({ repository }) => repository)).size} repositories.`,
    `Replayed with this build: ${count((each) => each.build === build)}; with an earlier one: ${count((each) => !!each.build && each.build !== build)}; never, and so taken to have no candidate: ${count((each) => !each.build)}. Not reviewed by the release: ${count(({ released }) => !released)}.`,
    `Ordinary commits with something not analysed: ${percent(replayed.filter(({ isComplete }) => !isComplete).length, replayed.length)}.`,
    `Fates of their candidates: ${[...fates]
      .map(([fate, { length }]) => `${fate} ${length}`)
      .sort()
      .join(", ")}.`,
  ].join("\n");
}

/** The first of the judges is the one that the tables by rule and by kind show. */
export function figures(
  evidence: Evidence,
  judges: [[string, Judge], ...[string, Judge][]],
  threshold: number,
  build: string,
): string {
  const [[, judge]] = judges;
  const now = judging(judge, threshold);
  const compared = judges.flatMap(([label, each]): [string, Reviewer][] => {
    const matched = thresholdAtReleaseRate(evidence, each);
    return [
      [`${label}, at ${threshold}`, judging(each, threshold)],
      [`${label}, at the release's rate (${matched.toFixed(3)})`, judging(each, matched)],
    ];
  });
  const curve = THRESHOLDS.map((each): [string, Reviewer] => [`${judges[0][0]}, at ${each}`, judging(judge, each)]);
  return [
    basis(evidence, build),
    byRule(evidence, now),
    byKind(evidence, now),
    summary(evidence, [["any candidate", anyCandidate], ...curve]),
    summary(evidence, [["release", release], ...compared]),
  ].join("\n\n");
}
