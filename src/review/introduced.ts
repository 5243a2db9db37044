import type { Target } from "../../analyzers/analyze.ts";
import { identifierList, identifiersIn } from "../../analyzers/code/names.ts";
import { cached, lazy } from "../../analyzers/collections.ts";
import type { Finding, Location } from "../../analyzers/finding.ts";
import { languageOf } from "../../analyzers/language.ts";
import { basePathOf, baseSnapshot } from "./base-version.ts";
import type { Change, ChangedFile } from "./change.ts";
import { paced } from "./pace.ts";
import { by, type Likeness, pairUp } from "./pairing.ts";
import { parsePatch, type Row } from "./patch.ts";
import { Texts } from "./texts.ts";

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
  const others = change.files.filter(
    (file) => file.status !== "added" && !paths.has(basePathOf(file)) && languageOf(basePathOf(file)),
  );
  await base.fetch(others.filter(({ patch }) => patch === undefined).map(basePathOf));
  for (const file of others) {
    const lost = deletedRows(file) ?? (await base.get(basePathOf(file)))?.text;
    if (await paced(() => lost?.match(/\w+/g)?.some((word) => words.has(word)))) paths.add(basePathOf(file));
  }
  return [...paths];
}

const named = ({ rule, owner, subject }: Finding): string => `${rule} ${owner} ${subject}`;
const inContext = (finding: Finding): string => `${named(finding)} ${finding.context}`;
const inAnyScope = ({ rule, owner, subject }: Finding): string => `${rule} ${simpleName(owner)} ${subject}`;
const inAnyType = ({ rule, owner, subject }: Finding): string =>
  `${rule} ${subject === simpleName(owner) ? "" : subject}`;
const ofAnyMember = ({ rule, owner, weak, raisedIf }: Finding): string =>
  `${rule} ${simpleName(owner)} ${weak ? raisedIf : ""}`;

/** Takes away the findings that are old ones under a new signature, namespace, type name or member name. */
async function withoutRenamed(
  gone: readonly Finding[],
  added: readonly Finding[],
  headWordsOf: (old: Finding) => Promise<ReadonlySet<string>>,
): Promise<Finding[]> {
  const ofRenamedMembers = new Set<Finding>();
  const leftItsType = new Set<Finding>();
  for (const old of gone) {
    const words = await headWordsOf(old);
    if (!words.has(identifierList(old.subject)[0] ?? "")) ofRenamedMembers.add(old);
    // A type that still stands was fixed, unless the member has left it.
    if (ofRenamedMembers.has(old) || !words.has(simpleName(old.owner))) leftItsType.add(old);
  }
  return pairUp(gone, added, [
    by(inContext),
    by(named),
    by(inAnyScope),
    { old: (old) => (leftItsType.has(old) ? inAnyType(old) : undefined), new: inAnyType },
    { old: (old) => (ofRenamedMembers.has(old) ? ofAnyMember(old) : undefined), new: ofAnyMember },
  ]).added;
}

/** The lines that a patch adds, without those that it only moves or reformats. */
function newLinesOf({ patch = "" }: ChangedFile): Set<number> {
  const rows = parsePatch(patch).flatMap((hunk) => hunk.rows);
  const squeezed = ({ text }: Row): string => text.replace(/\s/g, "");
  const removed = new Set(rows.filter(({ kind }) => kind === "-").map(squeezed));
  return new Set(rows.filter((row) => row.kind === "+" && !removed.has(squeezed(row))).map(({ line }) => line));
}

/** An old hazard becomes a new finding when the change adds the read or the constructor that is its evidence. */
function withNewEvidence(pairs: readonly [Finding, Finding][], { files }: Change): Finding[] {
  const byPath = new Map(files.map((file) => [file.path, lazy(() => newLinesOf(file))]));
  const isNew = ({ path, line, isEvidence }: Location): boolean =>
    isEvidence && (byPath.get(path)?.().has(line) ?? false);
  const faults = ({ locations }: Finding): number => locations.filter(({ isEvidence }) => !isEvidence).length;
  const isWorse = (old: Finding, now: Finding): boolean =>
    faults(now) > faults(old) || (now.evidence === "read" && now.locations.some(isNew));
  return pairs.filter(([old, now]) => old.weak && !now.weak && isWorse(old, now)).map(([, now]) => now);
}

/** The findings at the head that the merge base lacks, and those that it has. `focus` is what the head was analysed with. */
export async function introducedBy(
  change: Change,
  findings: readonly Finding[],
  head: Texts,
  focus: string[],
  analyze: (texts: Texts, targets: Target[], focus: string[]) => Promise<Finding[]>,
): Promise<{ added: Finding[]; known: Finding[] }> {
  if (findings.length === 0) return { added: [], known: [] };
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
  const { gone, added, pairs } = pairUp(known, findings, [unchanged]);
  const harmful = withNewEvidence(pairs, change);
  const rules = new Set(added.map(({ rule }) => rule));
  // Most types have weak findings, so only those on a type or member of an added finding can be its old form.
  const names = new Set(added.flatMap(({ owner, subject }) => [simpleName(owner), subject]));
  const suspects = gone.filter(
    (old) => rules.has(old.rule) && (!old.weak || names.has(old.subject) || names.has(simpleName(old.owner))),
  );
  if (suspects.length === 0) return { added: [...added, ...harmful], known };

  // The base was analysed in whole files. A finding that still stands, in code that no hunk touches, explains no new one.
  const standing = await analyze(head, asTargets(suspects.map(headPathOf)), focus);
  const vanished = new Set(pairUp(known, standing, [unchanged]).gone);
  const words = new Map<string, Promise<Set<string>>>();
  const unexplained = await withoutRenamed(
    suspects.filter((old) => vanished.has(old)),
    added,
    (old) => cached(words, headPathOf(old), async () => identifiersIn((await head.get(headPathOf(old)))?.text ?? "")),
  );
  return { added: [...unexplained, ...harmful], known };
}
