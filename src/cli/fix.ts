import { readFileSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../errors.ts";
import { fromCurrentFolder, fromRepositoryTop } from "../files/shown-paths.ts";
import type { Unsaved } from "../git/working-files.ts";
import { counted } from "../print/markdown/text.ts";
import { formatPatch } from "../print/terminal/patch.ts";
import { printable } from "../print/terminal/printable.ts";
import { type FixPart, isSafe, type Result } from "../review/result.ts";
import { Fixer } from "./fixer.ts";
import type { Options } from "./options.ts";
import { type Outcome, report } from "./report.ts";
import { COULD_NOT_RUN, warn, writeOutput } from "./streams.ts";

const MAX_ROUNDS = 25;

export type Run = (unsaved: Unsaved) => Promise<Outcome>;

/** A note is never fixed, and an ignored file is never changed. */
function fixesToApply({ findings, ignored }: Result, { unsafeFixes }: Options): FixPart[][] {
  const ignoredPaths = new Set(ignored.map(({ path }) => path));
  return findings
    .flatMap(({ fix }) => (fix && (unsafeFixes || isSafe(fix)) ? [fix.parts] : []))
    .filter((parts) => !parts.some(({ path }) => ignoredPaths.has(path)));
}

async function printPatch({ root, unsaved, total }: Fixer): Promise<void> {
  const fromTop = fromRepositoryTop(root);
  const patches = [...unsaved.keys()]
    .sort()
    .map((path) => formatPatch(fromTop(path), readFileSync(join(root, path)), unsaved.get(path) ?? Buffer.alloc(0)));
  const patch = Buffer.concat(patches);
  await writeOutput(process.stdout.isTTY ? String(patch).split(/\r?\n/).map(printable).join("\n") : patch);
  process.stderr.write(`Would fix ${counted(total, "finding")} in ${counted(unsaved.size, "file")}.\n`);
}

/** Names the files that were written, but for those of `expected`. Where one failed, it names them all. */
function printTally({ root, changed, failures, total }: Fixer, expected: readonly { path: string }[]): void {
  const shown = fromCurrentFolder(root);
  for (const [path, cause] of failures) warn(`Cannot fix ${shown(path)}: ${cause}`);
  if (failures.size > 0) process.exitCode = COULD_NOT_RUN;
  const unnamed = new Set(failures.size > 0 ? [] : expected.map(({ path }) => path));
  for (const path of changed) if (!unnamed.has(path)) process.stderr.write(`Wrote ${printable(shown(path))}\n`);
  process.stderr.write(`Fixed ${counted(total, "finding")}.\n`);
}

function printUnsafeLeft({ findings }: Result): void {
  const count = findings.filter(({ fix }) => fix && !isSafe(fix)).length;
  if (count === 0) return;
  const left = count === 1 ? "1 unsafe fix, which rests" : `${count} unsafe fixes, which rest`;
  process.stderr.write(`Left ${left} on a guess. --unsafe-fixes applies ${count === 1 ? "it" : "them"} too.\n`);
}

/** With `--fix`, fixes and looks again until nothing changes, since fixes that share a line go in one at a time. */
export async function reportAfterFixing(run: Run, root: string | undefined, options: Options): Promise<void> {
  const { fix, unsafeFixes, dryRun = false, format } = options;
  if (dryRun && !fix) throw new UserError("--dry-run goes with --fix.");
  if (dryRun && format !== "text")
    throw new UserError(`--dry-run prints a patch, so it cannot go with --format ${format}.`);
  const first = await run(new Map());
  if (!fix || root === undefined) return report(first, root, options);
  const fixer = new Fixer(root, dryRun);
  let last = first;
  try {
    for (let round = 0; round < MAX_ROUNDS && fixer.apply(fixesToApply(last, options)); round++)
      last = await run(fixer.unsaved);
  } catch (error) {
    if (!dryRun) printTally(fixer, []);
    throw error;
  }
  if (dryRun) await printPatch(fixer);
  else printTally(fixer, first.findings);
  if (!unsafeFixes) printUnsafeLeft(last);
  await report(dryRun ? first : last, root, options);
}
