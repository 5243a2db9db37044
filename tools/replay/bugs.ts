import { execFileSync } from "node:child_process";
import { basename, join } from "node:path";
import { plainName } from "../../analyzers/code/names.ts";
import { groupBy } from "../../analyzers/collections.ts";
import { changedFiles } from "../../src/git/diff.ts";
import { Git } from "../../src/git/git.ts";
import { ObjectReader } from "../../src/git/objects.ts";
import type { Placed, Review } from "../../src/review/result.ts";
import { reviewChange } from "../../src/review/review.ts";
import { type Replay, reviewCommits } from "./replay.ts";
import { percent } from "./run.ts";
import { type Row, readRows } from "./tables.ts";

type Column = "language" | "repo" | "intro_commit" | "fix_commit" | "kind" | "class" | "name";
type Bug = Row<Column>;

/** The change that undoes a fix. */
async function reviewReverted(folder: string, fix: string, { config, pool }: Replay): Promise<Review> {
  const git = new Git(folder);
  const objects = new ObjectReader(git);
  const change = {
    files: await changedFiles(git, fix, `${fix}^`),
    head: objects.snapshot(`${fix}^`),
    readBase: objects.snapshot(fix).read,
  };
  return reviewChange(change, config, pool).finally(() => objects.close());
}

/** A comment on the diff, about the bug's class, whose first line names its member or parameter. */
function names(finding: Placed, bug: Bug, textOf: (path: string) => string): boolean {
  const named = [...finding.message.matchAll(/`([^`]+)`/g)].map((match) =>
    plainName(match[1]?.replace(/[=()]+$/, "") ?? ""),
  );
  return (
    finding.anchor !== undefined && named.includes(plainName(bug.name)) && textOf(finding.path).includes(bug.class)
  );
}

/** Replays each known bug at the commit that brought it in, or as its fix reverted. */
export async function* replayBugs(clones: string, table: string, replay: Replay): AsyncGenerator<string> {
  const bugs = readRows<Column>(table).filter(({ language }) => !replay.language || language === replay.language);
  const outcomes: { language: string; hit: Placed | undefined }[] = [];
  for (const bug of bugs) {
    const folder = join(clones, basename(bug.repo));
    const { intro_commit: intro, fix_commit: fix } = bug;
    const { findings } = await (intro === "-"
      ? reviewReverted(folder, fix, replay)
      : reviewCommits(folder, `${intro}^`, intro, replay));
    const textOf = (path: string): string =>
      execFileSync("git", ["show", `${intro === "-" ? `${fix}^` : intro}:${path}`], {
        cwd: folder,
        encoding: "utf8",
        maxBuffer: Infinity,
      });
    const hit = findings.find((finding) => names(finding, bug, textOf));
    outcomes.push({ language: bug.language, hit });
    const outcome = hit
      ? `${hit.rule} at ${hit.path}:${hit.line}, ${findings.indexOf(hit) + 1} of ${findings.length}, ${hit.evidence}${
          hit.fix
            ? `\n${hit.fix.parts
                .map((part) => part.replacement)
                .join("\n")
                .replace(/^/gm, "    + ")}`
            : ""
        }`
      : `${findings.length} other findings`;
    yield `${hit ? "caught" : "MISSED"} ${basename(bug.repo)} ${bug.class}.${bug.name} (${bug.kind}${intro === "-" ? ", fix reverted" : ""}): ${outcome}`;
  }
  for (const [language, group] of groupBy(outcomes, (each) => each.language)) {
    const hits = group.flatMap(({ hit }) => hit ?? []);
    yield `${language}: caught ${percent(hits.length, group.length)}; with a fix: ${percent(hits.filter(({ fix }) => fix).length, hits.length)}`;
  }
}
