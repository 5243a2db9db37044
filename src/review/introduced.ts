import type { Target } from "../../analyzers/analyze.ts";
import type { Finding } from "../../analyzers/finding.ts";
import { languageOf } from "../../analyzers/language.ts";
import { basePathOf, baseSnapshot } from "./base-version.ts";
import type { Change, ChangedFile } from "./change.ts";
import { by, pairUp } from "./pairing.ts";
import { Texts } from "./texts.ts";

type Analyze = (texts: Texts, targets: Target[], focus: string[]) => Promise<Finding[]>;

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

/** The findings at the head that the merge base lacks. */
export async function introducedBy(
  change: Change,
  findings: readonly Finding[],
  head: Texts,
  analyze: Analyze,
): Promise<Finding[]> {
  if (findings.length === 0) return [];
  const base = new Texts(baseSnapshot(change, head));
  const targets = (await baseTargets(findings, change, base)).map((path) => ({ path }));
  const focus = change.files
    .filter(({ status }) => status !== "added")
    .map(basePathOf)
    .filter(languageOf);
  const known = targets.length > 0 ? await analyze(base, targets, focus) : [];

  const files = new Map(change.files.map((file) => [basePathOf(file), file]));
  const headPathOf = ({ locations: [{ path }] }: Finding): string => files.get(path)?.path ?? path;
  const name = ({ rule, owner, subject }: Finding): string => `${rule} ${owner} ${subject}`;
  const inContext = (finding: Finding): string => `${name(finding)} ${finding.context}`;
  const { gone, added } = pairUp(known, findings, [
    {
      old: (old) => `${inContext(old)} ${headPathOf(old)}`,
      new: (now) => `${inContext(now)} ${now.locations[0].path}`,
    },
    by(inContext),
    by(name),
  ]);

  // What is left may be an old finding under a new name. The old name is then in the rows that were deleted.
  const wasDeleted = ({ locations }: Finding, words: readonly string[]): boolean =>
    locations.some(({ path }) => {
      const file = files.get(path);
      return file !== undefined && words.some((word) => spells(deletedRows(file) ?? word, word));
    });
  const renamedMembers = new Set<Finding>();
  for (const old of gone)
    if (!spells((await head.get(headPathOf(old)))?.text ?? old.subject, old.subject)) renamedMembers.add(old);
  const inAnyType = ({ rule, subject }: Finding): string => `${rule} ${subject}`;
  const ofAnyMember = ({ rule, owner }: Finding): string => `${rule} ${simpleName(owner)}`;
  const inRenamedScope = ({ rule, owner, subject }: Finding): string => `${rule} ${simpleName(owner)} ${subject}`;
  return pairUp(gone, added, [
    {
      old: (old) => (wasDeleted(old, ["namespace", ...old.owner.split(".")]) ? inRenamedScope(old) : undefined),
      new: inRenamedScope,
    },
    {
      old: (old) => (wasDeleted(old, [simpleName(old.owner), old.subject]) ? inAnyType(old) : undefined),
      new: inAnyType,
    },
    { old: (old) => (renamedMembers.has(old) ? ofAnyMember(old) : undefined), new: ofAnyMember },
  ]).added;
}
