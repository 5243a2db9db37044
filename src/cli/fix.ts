import { readFileSync } from "node:fs";
import { join } from "node:path";
import { groupBy } from "../../analyzers/collections.ts";
import { UserError } from "../errors.ts";
import { applyFixes } from "../files/apply-fixes.ts";
import { causeOf, overwrite } from "../files/disk.ts";
import { fromCurrentFolder, fromRepositoryTop } from "../files/shown-paths.ts";
import type { Unsaved } from "../git/working-files.ts";
import { counted } from "../print/markdown/text.ts";
import { printable } from "../print/terminal/printable.ts";
import { fixInPlace, type Result } from "../review/result.ts";
import type { Options } from "./options.ts";
import { type Outcome, report } from "./report.ts";
import { COULD_NOT_RUN, warn, writeOutput } from "./streams.ts";

const MAX_ROUNDS = 25;

export type Run = (unsaved: Unsaved) => Promise<Outcome>;

/** Applies fixes to the files below a folder, or in a dry run to copies of them. */
class Fixer {
  readonly unsaved = new Map<string, Uint8Array>();
  /** How many fixes went into each file. */
  readonly applied = new Map<string, number>();
  /** Why a file could not be written. */
  readonly failures = new Map<string, string>();
  readonly root: string;
  private readonly isDryRun: boolean;

  constructor(root: string, isDryRun: boolean) {
    this.root = root;
    this.isDryRun = isDryRun;
  }

  get total(): number {
    return [...this.applied.values()].reduce((sum, count) => sum + count, 0);
  }

  /** Whether anything changed. */
  apply({ findings }: Result): boolean {
    const before = this.total;
    const fixable = findings
      .flatMap((finding) => fixInPlace(finding) ?? [])
      .filter(({ path }) => !this.failures.has(path));
    for (const [path, inFile] of groupBy(fixable, (finding) => finding.path)) {
      try {
        const old = this.unsaved.get(path) ?? readFileSync(join(this.root, path));
        const { content, applied } = applyFixes(old, inFile);
        if (applied === 0) continue;
        if (this.isDryRun) this.unsaved.set(path, content);
        else overwrite(join(this.root, path), old, content);
        this.applied.set(path, (this.applied.get(path) ?? 0) + applied);
      } catch (error) {
        this.failures.set(path, causeOf(error));
      }
    }
    return this.total > before;
  }
}

async function printPatch({ root, unsaved, total }: Fixer): Promise<void> {
  const { formatPatch } = await import("../print/terminal/patch.ts");
  const fromTop = fromRepositoryTop(root);
  const patches = [...unsaved.keys()]
    .sort()
    .map((path) => formatPatch(fromTop(path), readFileSync(join(root, path)), unsaved.get(path) ?? Buffer.alloc(0)));
  const patch = Buffer.concat(patches);
  await writeOutput(process.stdout.isTTY ? String(patch).split(/\r?\n/).map(printable).join("\n") : patch);
  process.stderr.write(`Would fix ${counted(total, "finding")} in ${counted(unsaved.size, "file")}.\n`);
}

/** Where something went wrong, it also names each file that was written. */
function printTally({ root, applied, failures, total }: Fixer, isCutShort: boolean): void {
  const shown = fromCurrentFolder(root);
  for (const [path, cause] of failures) warn(`Cannot fix ${shown(path)}: ${cause}`);
  if (failures.size > 0) process.exitCode = COULD_NOT_RUN;
  for (const path of isCutShort || failures.size > 0 ? applied.keys() : [])
    process.stderr.write(`Wrote ${printable(shown(path))}\n`);
  process.stderr.write(`Fixed ${counted(total, "finding")}.\n`);
}

/** With `--fix`, fixes and looks again until nothing changes, since fixes that share a line go in one at a time. */
export async function reportAfterFixing(run: Run, root: string | undefined, options: Options): Promise<void> {
  const { fix, dryRun = false, format } = options;
  if (dryRun && !fix) throw new UserError("--dry-run goes with --fix.");
  if (dryRun && format !== "text")
    throw new UserError(`--dry-run prints a patch, so it cannot go with --format ${format}.`);
  const first = await run(new Map());
  if (!fix || root === undefined) return report(first, root, options);
  const fixer = new Fixer(root, dryRun);
  let last = first;
  try {
    for (let round = 0; round < MAX_ROUNDS && fixer.apply(last); round++) last = await run(fixer.unsaved);
  } catch (error) {
    if (!dryRun) printTally(fixer, true);
    throw error;
  }
  if (dryRun) await printPatch(fixer);
  else printTally(fixer, false);
  await report(dryRun ? first : last, root, options);
}
