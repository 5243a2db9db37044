import type { LineRange } from "../finding.ts";
import type { SimilarChecks } from "../rule.ts";

export interface Suppression extends LineRange {
  tool: "ctorlint" | keyof SimilarChecks;
  /** Names, in which `*` stands for anything. */
  checks: string[];
}

export function checksIn(list: string | undefined): string[] {
  return list?.match(/[\w.*-]+/g) ?? ["*"];
}

/** Suppressions that run from an opening marker to a closing one, or else to the end of the file. */
export class Stretches {
  readonly all: Suppression[] = [];

  open(tool: Suppression["tool"], checks: readonly string[], line: number): void {
    for (const check of checks) this.all.push({ tool, checks: [check], first: line, last: Number.POSITIVE_INFINITY });
  }

  close(tool: Suppression["tool"], checks: readonly string[], line: number): void {
    for (const each of this.all) {
      const isMeant = each.tool === tool && checks.some((check) => check === "*" || each.checks.includes(check));
      if (isMeant) each.last = Math.min(each.last, line);
    }
  }
}
