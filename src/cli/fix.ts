import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { groupBy } from "../../analyzers/collections.ts";
import { UserError } from "../errors.ts";
import { applyFixes } from "../files/apply-fixes.ts";
import { counted } from "../print/markdown/text.ts";
import type { Result } from "../review/result.ts";

const MAX_ROUNDS = 25;

function fixFiles(root: string, { findings }: Result): number {
  let total = 0;
  for (const [path, inFile] of groupBy(
    findings.filter(({ fix }) => fix),
    (finding) => finding.path,
  )) {
    try {
      const { content, applied } = applyFixes(
        readFileSync(join(root, path)),
        inFile.flatMap(({ fix }) => fix ?? []),
      );
      if (applied > 0) writeFileSync(join(root, path), content);
      total += applied;
    } catch (error) {
      throw new UserError(`Cannot fix ${path}: ${(error as Error).message}`);
    }
  }
  return total;
}

/** Fixes and looks again until nothing changes, since fixes that share a line go in one at a time. */
export async function fixUntilStable(root: string, run: () => Promise<Result>): Promise<Result> {
  let result = await run();
  let total = 0;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const applied = fixFiles(root, result);
    if (applied === 0) break;
    total += applied;
    result = await run();
  }
  process.stderr.write(`Fixed ${counted(total, "finding")}.\n`);
  return result;
}
