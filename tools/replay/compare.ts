import { groupBy } from "../../analyzers/collections.ts";
import { by, pairUp } from "../../src/review/pairing.ts";
import { describeEntry, drawn, type Entry, type Run } from "./run.ts";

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

/** Up to `count` findings of each rule, or of all rules together. One seed keeps the same ones while they are reported. */
export function sampleRun({ findings }: Run, count: number, seed: string, together: boolean): string[] {
  return [...groupBy(findings, ({ rule }) => (together ? "All" : rule))].flatMap(([rule, entries]) => [
    `${rule}: ${entries.length} findings`,
    ...drawn(entries, seed, identityOf).slice(0, count).map(describeEntry),
  ]);
}
