/** Plants slips in a real tree, one to a file, and reviews each as a pull request. */
import { execFileSync } from "node:child_process";
import { structuredPatch } from "diff";
import { groupBy } from "../../analyzers/collections.ts";
import { type Language, languageOf } from "../../analyzers/language.ts";
import { Files } from "../../analyzers/lookup/files.ts";
import { Project } from "../../analyzers/model/project.ts";
import { loadGrammar } from "../../analyzers/syntax/parser.ts";
import { edited } from "../../analyzers/text/edits.ts";
import { wasm } from "../../src/files/assets.ts";
import { Git } from "../../src/git/git.ts";
import { ObjectReader } from "../../src/git/objects.ts";
import type { Change, Snapshot } from "../../src/review/change.ts";
import type { Placed } from "../../src/review/result.ts";
import { checkFiles, reviewChange } from "../../src/review/review.ts";
import { isWanted, type Replay } from "./replay.ts";
import { type Clone, drawn, namesIn, percent } from "./run.ts";
import { type Slip, slipsIn } from "./slips.ts";

export interface Planted extends Pick<Slip, "kind" | "names"> {
  language: Language;
  where: string;
  inReview: boolean;
  /** Found by `check` too, with no base to compare with. */
  inFile: boolean;
}

export interface Planting {
  count: number;
  seed: string;
  kinds: Slip["kind"][];
}

/** Of the files that are drawn, this many are read at the most. */
const MAX_FILES = 600;
/** The scarcest last. */
const SCARCITY: Slip["kind"][] = ["release", "reset", "copy", "mapping"];

function changeTo(base: Snapshot, path: string, before: string, after: string): Change {
  const { hunks } = structuredPatch(path, path, before, after, "", "", { context: 3 });
  const patch = hunks
    .flatMap((hunk) => [`@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`, ...hunk.lines])
    .join("\n");
  const read: Snapshot["read"] = async (wanted) => (wanted === path ? Buffer.from(after) : base.read(wanted));
  return {
    files: [{ path, status: "modified", patch }],
    head: { paths: () => base.paths(), read },
    readBase: (wanted) => base.read(wanted),
  };
}

function readSync({ folder }: Clone, path: string): string | undefined {
  try {
    return execFileSync("git", ["cat-file", "blob", `HEAD:${path}`], { cwd: folder, encoding: "utf8", stdio: "pipe" });
  } catch {
    // A partial clone may lack the blob, or it is too large to be analysed.
    return undefined;
  }
}

/** Plants up to `count` slips of each kind. */
export async function* plantSlips(
  clone: Clone,
  { count, seed, kinds }: Planting,
  replay: Replay,
): AsyncGenerator<Planted> {
  const objects = new ObjectReader(new Git(clone.folder));
  const base = objects.snapshot("HEAD");
  const paths = await base.paths();
  const project = new Project(new Files({ paths: () => paths, read: (path) => readSync(clone, path) }, []));
  const wanted = new Map(kinds.map((kind) => [kind, count]));
  try {
    for (const path of drawn(
      paths.filter((each) => isWanted(each, replay)),
      seed,
      String,
    ).slice(0, MAX_FILES)) {
      const language = languageOf(path) ?? "cpp";
      await loadGrammar(language, wasm);
      const file = project.files.get(path);
      const slips = file ? drawn([...slipsIn(project, file)], seed, ({ edit }) => `${edit.start}`) : [];
      // The scarcest kind has the first claim on a file.
      const [slip] = slips
        .filter(({ kind }) => wanted.get(kind))
        .sort((a, b) => SCARCITY.indexOf(b.kind) - SCARCITY.indexOf(a.kind));
      if (!file || !slip) continue;
      const { source } = file;
      const change = changeTo(
        base,
        path,
        source.text,
        edited(source, { start: 0, end: source.text.length }, [slip.edit]),
      );
      const review = await reviewChange(change, replay.config, replay.pool);
      if (review.ignored.length > 0) continue;
      wanted.set(slip.kind, (wanted.get(slip.kind) ?? 0) - 1);
      const namesIt = (finding: Placed): boolean => namesIn(finding).some((name) => slip.names.includes(name));
      const whole = await checkFiles(change.head, [path], replay.config, replay.pool);
      const where = `${clone.name}/${path}:${source.lineAt(slip.edit.start)}`;
      yield {
        ...slip,
        language,
        where,
        inReview: review.findings.some((each) => each.anchor && namesIt(each)),
        inFile: whole.findings.some(namesIt),
      };
    }
  } finally {
    objects.close();
  }
}

export function summarizePlanted(planted: readonly Planted[]): string[] {
  return [...groupBy(planted, ({ language, kind }) => `${language} ${kind}`)]
    .map(([label, slips]) => {
      const share = (test: (slip: Planted) => boolean): string => percent(slips.filter(test).length, slips.length);
      return `${label}: in review ${share(({ inReview }) => inReview)}; in the file alone ${share(({ inFile }) => inFile)}`;
    })
    .sort();
}
