/** Finds the bugs that small commits mended, and traces each to the commit that brought it in. */
import { LRUCache } from "lru-cache";
import { groupBy, isDefined, lazy } from "../../../analyzers/collections.ts";
import { languageOf } from "../../../analyzers/language.ts";
import { looseStem, nearestFirst } from "../../../analyzers/lookup/path-index.ts";
import { changedFiles } from "../../../src/git/diff.ts";
import { type Ancestry, ancestryFrom, firstWhere } from "../../../src/history/first-where.ts";
import { Past } from "../../../src/history/past.ts";
import { namesakesOf } from "../../../src/review/namesakes.ts";
import { throughCache } from "../cache.ts";
import { drawn } from "../run.ts";
import type { Bug, Subject } from "../tables.ts";
import { isAbout, mayMendMember } from "./fix-lines.ts";
import { changedRoutines, type Mended, roleOf, type Versions } from "./mended.ts";
import { miswritingsMended } from "./miswritten.ts";
import { omissionsMended } from "./omissions.ts";
import { cutoffOf, reviewable, short } from "./ordinary.ts";
import { fieldOf, joined, type Outline, outlineOf, wordsIn } from "./outline.ts";
import { type SmallFix, smallFixes } from "./small-fixes.ts";

/** A commit that mends more is a sweep. */
const MAX_BUGS_IN_A_FIX = 3;
/** So that the habit of one project does not decide a figure. */
const MAX_BUGS_OF_A_KIND = 25;

/** Whether the changed files alone show enough to be worth finding their headers. */
function isPromising(versions: Versions): boolean {
  if (changedRoutines(versions).some(([was]) => roleOf(was) !== "other")) return true;
  return [...omissionsMended(versions), ...miswritingsMended(versions)].length > 0;
}

export class Miner {
  private readonly subject: Subject;
  private readonly past: Past;
  private readonly outlines = new LRUCache<string, Outline>({ max: 200 });
  private readonly ancestry: () => Promise<Ancestry>;

  constructor(subject: Subject, past: Past) {
    this.subject = subject;
    this.past = past;
    this.ancestry = lazy(async () => ancestryFrom(await subject.git.run("rev-list", "--parents", subject.head)));
  }

  private async outline(commit: string, paths: readonly string[]): Promise<Outline> {
    const texts = await Promise.all(paths.map((path) => this.past.text(commit, path)));
    return joined(
      texts.map((text) => {
        const outline = this.outlines.get(text) ?? outlineOf(text, this.subject.language);
        this.outlines.set(text, outline);
        return outline;
      }),
    );
  }

  async bugsMendedBy(fix: SmallFix): Promise<Bug[]> {
    const { language } = this.subject;
    const edited = fix.edits.map(({ path }) => path).filter((path) => languageOf(path) === language);
    const [was, now] = [await this.outline(fix.parent, edited), await this.outline(fix.id, edited)];
    if (!isPromising({ before: was, after: now, language })) return [];
    const all = await this.past.snapshot(fix.parent).paths();
    const paths = [...new Set([...edited, ...namesakesOf(edited, all)])];
    const versions = {
      before: await this.outline(fix.parent, paths),
      after: await this.outline(fix.id, paths),
      language,
    };
    const found: { mended: Mended; paths: string[] }[] = [];
    for (const mended of [...omissionsMended(versions), ...miswritingsMended(versions)]) {
      const fileOf = (type: string): string | undefined =>
        nearestFirst(
          all.filter((path) => languageOf(path) && looseStem(path) === looseStem(type)),
          edited[0] ?? "",
        )[0];
      const watched = [...new Set([...paths, ...(mended.types ?? []).map(fileOf).filter(isDefined)])];
      if (mended.isIn(await this.outline(fix.parent, watched))) found.push({ mended, paths: watched });
    }
    const distinct = [...groupBy(found, ({ mended }) => mended.names[0]).values()].flatMap(([first]) => first ?? []);
    if (distinct.length > MAX_BUGS_IN_A_FIX) return [];
    const everyMended = distinct.map(({ mended }) => mended);
    const bugs: Bug[] = [];
    for (const { mended, paths } of distinct.filter(({ mended }) => isAbout(fix, mended, everyMended))) {
      const origin = await this.origin(mended, fix.parent, paths);
      const [sized] = origin ? await reviewable(this.subject, [origin.commit]) : [];
      if (!origin || !sized || (await this.wasOnlyMoved(mended, origin.commit, origin.paths))) continue;
      const { kind, owner, routine, names } = mended;
      bugs.push({
        commit: sized.commit,
        date: sized.date,
        fix: short(fix.id),
        kind,
        owner,
        routine,
        names: names.join(" "),
        path: await this.homeOf(mended, origin.commit, origin.paths),
      });
    }
    return bugs;
  }

  /** The file with the routine, or else with the type. */
  private async homeOf({ owner, routine }: Mended, commit: string, paths: readonly string[]): Promise<string> {
    const outlines = await Promise.all(paths.map((path) => this.outline(commit, [path])));
    const withRoutine = outlines.findIndex(({ routines }) => routines.some(({ name }) => name === routine));
    return paths[withRoutine] ?? paths[outlines.findIndex(({ bases }) => bases.has(owner))] ?? "";
  }

  /** The first commit with the bug, through the renaming of its files. */
  private async origin(
    mended: Mended,
    tip: string,
    paths: string[],
  ): Promise<{ commit: string; paths: string[] } | undefined> {
    const ancestry = await this.ancestry();
    const commit = await firstWhere(ancestry, tip, async (each) => mended.isIn(await this.outline(each, paths)));
    const [parent] = ancestry.get(commit) ?? [];
    if (!parent) return undefined;
    const earlier = await this.past.pathsIn(parent, commit, paths);
    return mended.isIn(await this.outline(parent, earlier)) ? this.origin(mended, parent, earlier) : { commit, paths };
  }

  /** The bug is older than the commit, which renamed its type, member or routine, or brought its code from elsewhere. */
  private async wasOnlyMoved(
    { owner, names: [name = ""], routine }: Mended,
    commit: string,
    paths: string[],
  ): Promise<boolean> {
    const parent = `${commit}^`;
    const before = await this.outline(parent, await this.past.pathsIn(parent, commit, paths));
    const after = await this.outline(commit, paths);
    const files = await changedFiles(this.past.git, parent, commit);
    const removed = files.flatMap(({ patch }) => patch?.match(/^-.*/gm) ?? []).join("\n");
    const isInLostType = before.fields.some((field) => field.name === name && !after.bases.has(field.owner));
    if (!before.bases.has(owner)) return isInLostType || wordsIn(removed).includes(name);
    const has = ({ routines }: Outline, wanted: string): boolean => routines.some((each) => each.name === wanted);
    const mayBeRenamed = routine.replace("~", "") !== owner && before.routines.some((each) => !has(after, each.name));
    if (routine && !has(before, routine) && has(after, routine))
      return mayBeRenamed || removed.includes(`${owner}::${routine}`);
    const added = fieldOf(before, owner, name) ? undefined : fieldOf(after, owner, name);
    const lost = before.fields.filter((field) => field.owner === owner && !fieldOf(after, owner, field.name));
    const isUntouched = (old: string): boolean =>
      !before.routines.some((each) => each.name === (routine || owner) && wordsIn(each.code).includes(old));
    return !!added && lost.some((field) => field.type === added.type && !field.value && isUntouched(field.name));
  }
}

export async function mineBugs(subject: Subject): Promise<Bug[]> {
  const { name, git, head } = subject;
  const past = new Past(git);
  const miner = new Miner(subject, past);
  const bugs: Bug[] = [];
  try {
    const fixes = await throughCache(`fixes/${name}-${head}`, () => smallFixes(git, head));
    for (const fix of fixes.filter(mayMendMember)) bugs.push(...(await miner.bugsMendedBy(fix)));
  } finally {
    past.close();
  }
  const lastDay = new Date((await cutoffOf(subject)) * 1000).toISOString();
  // A fix that was applied to two branches counts once.
  const distinct = groupBy(bugs, ({ commit, owner, names }) => `${commit} ${owner} ${names.split(" ")[0]}`);
  const old = [...distinct.values()].flatMap(([first]) => (first && first.date <= lastDay ? [first] : []));
  return [...groupBy(old, ({ kind }) => kind).values()].flatMap((ofKind) =>
    drawn(ofKind, "1", ({ fix, names }) => `${fix} ${names}`).slice(0, MAX_BUGS_OF_A_KIND),
  );
}
