import { createHash } from "node:crypto";
import { groupBy } from "../../analyzers/collections.ts";
import { by, pairUp } from "../../src/review/pairing.ts";
import { describeEntry, type Entry, type Run } from "./run.ts";

function identityOf({ repository, commit, fingerprint }: Entry): string {
  return `${repository} ${commit ?? ""} ${fingerprint}`;
}

/** The findings gained and lost, rule by rule. */
export function compareRuns(before: Run, after: Run): string[] {
  const { gone, added } = pairUp(before.findings, after.findings, [by(identityOf)]);
  const rules = [...new Set([...gone, ...added].map(({ rule }) => rule))].sort();
  const lines = rules.flatMap((rule) => {
    const [gained, lost] = [added, gone].map((entries) => entries.filter((entry) => entry.rule === rule)) as [
      Entry[],
      Entry[],
    ];
    const heading = `${rule}: ${gained.length} gained, ${lost.length} lost`;
    return [
      heading,
      ...gained.map((entry) => `+ ${describeEntry(entry)}`),
      ...lost.map((entry) => `- ${describeEntry(entry)}`),
    ];
  });
  return lines.length > 0 ? lines : ["No finding was gained or lost."];
}

/** Up to `count` findings of each rule. One seed keeps the same ones as long as they are reported. */
export function sampleRun({ findings }: Run, count: number, seed: string): string[] {
  const lot = (entry: Entry): string =>
    createHash("sha256")
      .update(`${seed} ${identityOf(entry)}`)
      .digest("hex");
  return [...groupBy(findings, ({ rule }) => rule)].flatMap(([rule, entries]) => {
    const drawn = entries.map((entry) => ({ entry, lot: lot(entry) })).sort((a, b) => (a.lot < b.lot ? -1 : 1));
    return [`${rule}: ${entries.length} findings`, ...drawn.slice(0, count).map(({ entry }) => describeEntry(entry))];
  });
}
