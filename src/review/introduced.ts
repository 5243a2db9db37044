import { identifierList, identifiersIn, simpleName } from "../../analyzers/code/names.ts";
import { cached } from "../../analyzers/collections.ts";
import type { Finding } from "../../analyzers/finding.ts";
import { languageOf } from "../../analyzers/language.ts";
import { basePathOf } from "./base-version.ts";
import type { Change, ChangedFile } from "./change.ts";
import { paced } from "./pace.ts";
import { by, type Likeness, pairUp } from "./pairing.ts";
import type { Texts } from "./texts.ts";

function deletedRows({ patch }: ChangedFile): string | undefined {
  return patch === undefined ? undefined : (patch.match(/^-.*/gm) ?? []).join("\n");
}

/** Where the same findings would stand at the base: in the same files, or in a changed one that the type moved from. */
export async function baseTargets(findings: readonly Finding[], change: Change, base: Texts): Promise<string[]> {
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
export const inContext = (finding: Finding): string => `${named(finding)} ${finding.context}`;
const inAnyScope = ({ rule, owner, subject }: Finding): string => `${rule} ${simpleName(owner)} ${subject}`;
const inAnyType = ({ rule, owner, subject, verdict }: Finding): string =>
  `${rule} ${subject === simpleName(owner) ? "" : subject} ${verdict === "comment"}`;
const ofAnyMember = ({ rule, owner, verdict }: Finding): string =>
  `${rule} ${simpleName(owner)} ${verdict === "comment"}`;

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

/** An old hazard is a new finding where the change adds a read that makes it harmful, or one more place that has it. */
function isWorse([old, now]: readonly [Finding, Finding]): boolean {
  const faults = ({ locations }: Finding): number => locations.filter(({ isEvidence }) => !isEvidence).length;
  const known = new Set(old.signals.map(({ name }) => name));
  const hasNewRead = now.signals.some(({ name, evidence }) => evidence === "read" && !known.has(name));
  return old.verdict !== "comment" && (faults(now) > faults(old) || (hasNewRead && now.verdict === "comment"));
}

/** The findings at the head that are not among those `known` at the merge base. */
export async function introducedBy(
  change: Change,
  findings: readonly Finding[],
  known: readonly Finding[],
  head: Texts,
  inWholeFiles: (paths: string[]) => Promise<Finding[]>,
): Promise<Finding[]> {
  const headPaths = new Map(change.files.map((file) => [basePathOf(file), file.path]));
  const headPathOf = ({ locations: [{ path }] }: Finding): string => headPaths.get(path) ?? path;
  const unchanged: Likeness<Finding, Finding> = {
    old: (old) => `${inContext(old)} ${headPathOf(old)}`,
    new: (now) => `${inContext(now)} ${now.locations[0].path}`,
  };
  const { gone, added, pairs } = pairUp(known, findings, [unchanged]);
  const harmful = pairs.filter(isWorse).map(([, now]) => now);
  const rules = new Set(added.map(({ rule }) => rule));
  // Most types have silent candidates, so only those on a type or member of an added finding can be its old form.
  const names = new Set(added.flatMap(({ owner, subject }) => [simpleName(owner), subject]));
  const suspects = gone.filter(
    (old) =>
      rules.has(old.rule) && (old.verdict === "comment" || names.has(old.subject) || names.has(simpleName(old.owner))),
  );
  if (suspects.length === 0) return [...added, ...harmful];

  // The base was analysed a little beyond the hunks. A finding that still stands, in code that no hunk touches, explains no new one.
  const standing = await inWholeFiles(suspects.map(headPathOf));
  const vanished = new Set(pairUp(known, standing, [unchanged]).gone);
  const words = new Map<string, Promise<Set<string>>>();
  const unexplained = await withoutRenamed(
    suspects.filter((old) => vanished.has(old)),
    added,
    (old) => cached(words, headPathOf(old), async () => identifiersIn((await head.get(headPathOf(old)))?.text ?? "")),
  );
  return [...unexplained, ...harmful];
}
