/** Compares the findings at the head with the merge base: which are new, and which of those the change speaks for. */
import type { Target } from "../../analyzers/analyze.ts";
import { groupBy, lazy } from "../../analyzers/collections.ts";
import type { Finding } from "../../analyzers/finding.ts";
import type { Inventory } from "../../analyzers/inventory.ts";
import { raise } from "../../analyzers/raise.ts";
import type { Config } from "../config/config.ts";
import type { Analysed } from "../workers/pool.ts";
import type { Task } from "../workers/protocol.ts";
import type { Change } from "./change.ts";
import { introducedBy } from "./introduced.ts";
import { parsePatch, touchedLines } from "./patch.ts";
import type { Texts } from "./texts.ts";

export type Analyze = (texts: Texts, task: Task) => Promise<Analysed>;

export interface Comparison {
  /** Every finding at the head, with the evidence that the comparison adds. */
  found: readonly Finding[];
  /** Those of them that the merge base lacks. */
  introduced: ReadonlySet<Finding>;
}

const memberOf = ({ owner, subject }: Finding): string => `${owner} ${subject}`;
const ruleAndType = ({ rule, owner }: Finding): string => `${rule} ${owner}`;
const inContext = (finding: Finding): string => `${finding.rule} ${memberOf(finding)} ${finding.context}`;

/** Only a weak finding near which something changed is worth an analysis of the base. */
function nearChange({ files }: Change): (finding: Finding) => boolean {
  const modified = files.filter(({ status }) => status === "modified");
  const touched = new Map(
    modified.map(({ path, patch }) => [path, patch === undefined ? undefined : touchedLines(parsePatch(patch))]),
  );
  const removed = new Set(modified.flatMap(({ patch }) => patch?.match(/^-.*/gm)?.join(" ").match(/\w+/g) ?? []));
  return ({ subject, locations, raisedIf }) =>
    raisedIf === "new" ||
    removed.has(subject) ||
    locations.some(
      ({ path, extent }) =>
        touched.has(path) &&
        (touched.get(path)?.some(({ first, last }) => first <= extent.last && extent.first <= last) ?? true),
    );
}

/** The change gives an older member its value in some new place, so it took the old one away on purpose. */
function movedElsewhere({ files }: Change): (finding: Finding, before: Inventory | undefined) => boolean {
  const assigned = lazy(() => {
    const rows = files.flatMap(({ patch }) => patch?.match(/^\+(?!\s*\/\/).*/gm) ?? []);
    return new Set(rows.flatMap((row) => row.match(/\b\w+(?=\s?(\?\?)?=[^=>])/g) ?? []));
  });
  return ({ subject, context }, before) =>
    context === "" && !!before?.members.some(({ name }) => name === subject) && assigned().has(subject);
}

/** One mistake gets one comment: a copy's explains the member's, and either takes the place of advice. */
function repeated(reported: ReadonlyMap<Finding, Finding>): Finding[] {
  const raised = groupBy(
    [...reported.keys()].filter(({ weak }) => weak),
    memberOf,
  );
  return [...reported.keys()].filter((finding) => {
    const rivals = (raised.get(memberOf(finding)) ?? []).filter(({ rule }) => rule !== finding.rule);
    return finding.rule === "member-without-default"
      ? rivals.length > 0
      : finding.weak && finding.context === "" && rivals.length > 0;
  });
}

/** The values that the change took from members which are now reported. */
function formerValuesOf(findings: readonly Finding[], before: ReadonlyMap<string, Inventory>): Record<string, string> {
  const entries = findings.flatMap((finding) => {
    const former = before.get(finding.owner)?.members.find(({ name }) => name === finding.subject);
    const isLost = finding.rule === "uninitialized-member" && former?.value !== undefined && !former.isUnset;
    return isLost ? [[memberOf(finding), former.value]] : [];
  });
  return Object.fromEntries(entries);
}

export async function compareWithBase(
  change: Change,
  atHead: readonly Finding[],
  head: Texts,
  focus: string[],
  config: Config,
  analyze: Analyze,
): Promise<Comparison> {
  const isNear = nearChange(change);
  const before = new Map<string, Inventory>();
  const findingsIn = async (texts: Texts, targets: Target[], seen: string[]): Promise<Finding[]> => {
    const { findings, inventory } = await analyze(texts, {
      targets,
      focus: seen,
      config,
      takesInventory: texts !== head,
    });
    for (const each of inventory) before.set(each.owner, each);
    return findings;
  };
  const candidates = atHead.filter((finding) => !finding.weak || (finding.raisedIf && isNear(finding)));
  const { added, known } = await introducedBy(change, candidates, head, focus, findingsIn);
  const knownByType = groupBy(known, ruleAndType);
  const isMoved = movedElsewhere(change);
  const reported = new Map<Finding, Finding>();
  for (const finding of added) {
    const inventory = before.get(finding.owner);
    const shown = finding.weak ? raise(finding, inventory, knownByType.get(ruleAndType(finding)) ?? []) : finding;
    if (shown && !(finding.weak && isMoved(finding, inventory))) reported.set(finding, shown);
  }
  for (const finding of repeated(reported)) reported.delete(finding);

  const formerValues = formerValuesOf([...reported.keys()], before);
  const restoring = [...reported].filter(([finding]) => memberOf(finding) in formerValues && finding.context === "");
  if (restoring.length > 0) {
    const targets = [...new Set(restoring.map(([{ locations }]) => locations[0].path))].map((path) => ({ path }));
    const { findings } = await analyze(head, { targets, focus, config: { ...config, formerValues } });
    const again = new Map(findings.map((finding) => [inContext(finding), finding.locations]));
    for (const [finding, shown] of restoring)
      reported.set(finding, { ...shown, locations: again.get(inContext(finding)) ?? shown.locations });
  }
  return { found: atHead.map((finding) => reported.get(finding) ?? finding), introduced: new Set(reported.values()) };
}
