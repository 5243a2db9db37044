import type { Target } from "../../analyzers/analyze.ts";
import type { Finding } from "../../analyzers/finding.ts";
import { languageOf } from "../../analyzers/language.ts";
import type { Config } from "../config/config.ts";
import type { Analysed } from "../workers/pool.ts";
import type { Task } from "../workers/protocol.ts";
import { basePathOf, baseSnapshot } from "./base-version.ts";
import type { Change, ChangedFile } from "./change.ts";
import { by, type Likeness, pairUp } from "./pairing.ts";
import { Texts } from "./texts.ts";

export type Analyze = (texts: Texts, task: Task) => Promise<Analysed>;

function simpleName(owner: string): string {
  return (
    owner
      .replace(/[<`].*/, "")
      .split(".")
      .at(-1) ?? ""
  );
}

function deletedRows({ patch }: ChangedFile): string | undefined {
  return patch === undefined ? undefined : (patch.match(/^-.*/gm) ?? []).join("\n");
}

/** Where the same findings would stand at the base: in the same files, or in a changed one that the type moved from. */
async function baseTargets(findings: readonly Finding[], change: Change, base: Texts): Promise<string[]> {
  const changed = new Map(change.files.map((file) => [file.path, file]));
  const paths = new Set<string>();
  for (const { path } of findings.flatMap((finding) => finding.locations)) {
    const file = changed.get(path);
    if (file?.status !== "added") paths.add(file ? basePathOf(file) : path);
  }
  const words = new Set(findings.flatMap(({ owner, subject }) => [simpleName(owner), subject]));
  for (const file of change.files) {
    const path = basePathOf(file);
    if (file.status === "added" || paths.has(path) || !languageOf(path)) continue;
    const lost = deletedRows(file) ?? (await base.get(path))?.text;
    if (lost?.match(/\w+/g)?.some((word) => words.has(word))) paths.add(path);
  }
  return [...paths];
}

function spells(text: string, word: string): boolean {
  return new RegExp(`(?<!\\w)${word.replace(/\W/g, "\\$&")}(?!\\w)`).test(text);
}

const named = ({ rule, owner, subject }: Finding): string => `${rule} ${owner} ${subject}`;
const inContext = (finding: Finding): string => `${named(finding)} ${finding.context}`;
const inAnyScope = ({ rule, owner, subject }: Finding): string => `${rule} ${simpleName(owner)} ${subject}`;
const inAnyType = ({ rule, owner, subject }: Finding): string =>
  `${rule} ${subject === simpleName(owner) ? "" : subject}`;
const ofAnyMember = ({ rule, owner }: Finding): string => `${rule} ${simpleName(owner)}`;

/** Takes away the findings that are old ones under a new signature, namespace, type name or member name. */
async function withoutRenamed(
  gone: readonly Finding[],
  added: readonly Finding[],
  headTextOf: (old: Finding) => Promise<string | undefined>,
): Promise<Finding[]> {
  const ofRenamedMembers = new Set<Finding>();
  const leftItsType = new Set<Finding>();
  for (const old of gone) {
    const text = (await headTextOf(old)) ?? "";
    if (!spells(text, old.subject)) ofRenamedMembers.add(old);
    // A type that still stands was fixed, unless the member has left it.
    if (ofRenamedMembers.has(old) || !spells(text, simpleName(old.owner))) leftItsType.add(old);
  }
  return pairUp(gone, added, [
    by(inContext),
    by(named),
    by(inAnyScope),
    { old: (old) => (leftItsType.has(old) ? inAnyType(old) : undefined), new: inAnyType },
    { old: (old) => (ofRenamedMembers.has(old) ? ofAnyMember(old) : undefined), new: ofAnyMember },
  ]).added;
}

/** The findings at the head that the merge base lacks. `focus` is what the head was analysed with. */
async function introducedBy(
  change: Change,
  findings: readonly Finding[],
  head: Texts,
  focus: string[],
  analyze: (texts: Texts, targets: Target[], focus: string[]) => Promise<Finding[]>,
): Promise<Finding[]> {
  if (findings.length === 0) return [];
  const base = new Texts(baseSnapshot(change, head));
  const asTargets = (paths: Iterable<string>): Target[] => [...new Set(paths)].map((path) => ({ path }));
  const baseFocus = change.files
    .filter(({ status }) => status !== "added")
    .map(basePathOf)
    .filter(languageOf);
  const known = await analyze(base, asTargets(await baseTargets(findings, change, base)), baseFocus);

  const headPaths = new Map(change.files.map((file) => [basePathOf(file), file.path]));
  const headPathOf = ({ locations: [{ path }] }: Finding): string => headPaths.get(path) ?? path;
  const unchanged: Likeness<Finding, Finding> = {
    old: (old) => `${inContext(old)} ${headPathOf(old)}`,
    new: (now) => `${inContext(now)} ${now.locations[0].path}`,
  };
  const { gone, added } = pairUp(known, findings, [unchanged]);
  const rules = new Set(added.map(({ rule }) => rule));
  const suspects = gone.filter(({ rule }) => rules.has(rule));
  if (suspects.length === 0) return added;

  // The base was analysed in whole files. A finding that still stands, in code that no hunk touches, explains no new one.
  const standing = await analyze(head, asTargets(suspects.map(headPathOf)), focus);
  const vanished = new Set(pairUp(known, standing, [unchanged]).gone);
  return withoutRenamed(
    suspects.filter((old) => vanished.has(old)),
    added,
    async (old) => (await head.get(headPathOf(old)))?.text,
  );
}

export interface Comparison {
  /** Every finding at the head, with the evidence that the comparison adds. */
  found: readonly Finding[];
  /** Those of them that the merge base lacks. */
  introduced: ReadonlySet<Finding>;
}

export async function compareWithBase(
  change: Change,
  found: readonly Finding[],
  head: Texts,
  focus: string[],
  config: Config,
  analyze: Analyze,
): Promise<Comparison> {
  const findingsIn = async (texts: Texts, targets: Target[], seen: string[]): Promise<Finding[]> =>
    (await analyze(texts, { targets, focus: seen, config })).findings;
  return { found, introduced: new Set(await introducedBy(change, found, head, focus, findingsIn)) };
}
