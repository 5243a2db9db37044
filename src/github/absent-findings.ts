/**
 * Why a comment's finding was not made again. It is fixed only if today's rules make it on the commit that the
 * comment was written on, and not on the head: then it is the code that changed, wherever that was, and not ctorlint.
 */
import { groupBy } from "../../analyzers/collections.ts";
import { stemOf } from "../../analyzers/language.ts";
import { RULES } from "../../analyzers/rules/index.ts";
import { type Config, isEnabled } from "../config/config.ts";
import { pathsNamedIn, ruleNamedIn } from "../print/markdown/posted-comment.ts";
import type { Gap, Identity, Placed, Review } from "../review/result.ts";
import type { Analysis } from "./analyse.ts";
import { statusOf } from "./api.ts";
import type { OwnComment } from "./own-comments.ts";
import { exactly, inAnyFile } from "./plan.ts";

/** Each costs a tree. Comments on further commits wait for the next review. */
const MOST_COMMITS = 10;

/** A comment that is in none of these lists is left as it is, and counts for nothing. */
export interface Absences {
  fixed: OwnComment[];
  /** Today's rules do not make the finding at all, or its commit can no longer be read. */
  withdrawn: OwnComment[];
  /** Their code could not be analysed, so they still count. */
  standing: OwnComment[];
}

interface Absent {
  comment: OwnComment;
  /** The files that it speaks of, its own first: as they were named then, and as they are now. */
  pathsThen: string[];
  pathsNow: string[];
}

/** Advice that is switched off is no longer looked for, so its absence proves nothing. */
function isLookedFor({ body }: OwnComment, config: Config): boolean {
  const rule = RULES.find(({ name }) => name === ruleNamedIn(body));
  return !rule || isEnabled(rule, config);
}

function madeIn({ findings, unreported }: Review): (Identity | Placed)[] {
  return [...findings, ...unreported];
}

/** A gap in another type does not keep a finding from being fixed, unless it has swallowed the finding's lines. */
function mayHide(gap: Gap, { comment, pathsNow }: Absent, original: Identity | Placed | undefined): boolean {
  const isNearby = pathsNow.some((path) => stemOf(path) === stemOf(gap.path));
  if (!original || !("owner" in original)) return isNearby;
  const typeName = original.owner.split(/[.:]/).at(-1) ?? "";
  if (gap.name.split(/[.:]/).includes(typeName)) return true;
  const line = comment.rows?.last ?? original.line;
  const isOfAnotherType = /^[\w.:`<>]+$/.test(gap.name);
  return isNearby && (!isOfAnotherType || (gap.path === pathsNow[0] && gap.line <= line && line <= gap.endLine));
}

async function checkCommit(analysis: Analysis, commit: string, paths: string[]): Promise<Review | undefined> {
  try {
    return await analysis.checkAt(commit, [...new Set(paths)]);
  } catch (error) {
    // GitHub drops a commit some time after it was forced away.
    if (statusOf(error) === 404 || statusOf(error) === 422) return undefined;
    throw error;
  }
}

function locate(comments: readonly OwnComment[], { files, review, config }: Analysis): Absent[] {
  const renamed = new Map(files.map(({ path, previousPath = path }) => [previousPath, path]));
  const ignored = new Set(review.ignored.map(({ path }) => path));
  return comments
    .map((comment) => {
      const pathsThen = [comment.path, ...pathsNamedIn(comment.body)];
      return { comment, pathsThen, pathsNow: pathsThen.map((path) => renamed.get(path) ?? path) };
    })
    .filter(({ comment, pathsNow: [path = ""] }) => isLookedFor(comment, config) && !ignored.has(path));
}

export async function explainAbsences(
  comments: readonly OwnComment[],
  analysis: Analysis,
  headSha: string,
): Promise<Absences> {
  const absences: Absences = { fixed: [], withdrawn: [], standing: [] };
  const absent = locate(comments, analysis);
  if (absent.length === 0) return absences;
  const byCommit = [...groupBy(absent, ({ comment }) => comment.commit)];
  const [now, ...originals] = await Promise.all([
    // In whole files, since a type that the pull request no longer touches may still hold the mistake.
    analysis.checkAt(headSha, [...new Set(absent.flatMap(({ pathsNow }) => pathsNow))]),
    ...byCommit.slice(0, MOST_COMMITS).map(([commit, group]) =>
      commit
        ? checkCommit(
            analysis,
            commit,
            group.flatMap(({ pathsThen }) => pathsThen),
          )
        : undefined,
    ),
  ]);
  const { review, hasAllFiles } = analysis;
  const stillThere = new Set(madeIn(now).map(exactly));
  const unread = new Set([...review.skipped, ...review.unreadContext].map(({ path }) => stemOf(path)));

  for (const [index, [, group]] of byCommit.entries()) {
    const then = originals[index];
    const madeThen = new Map((then ? madeIn(then) : []).map((finding) => [inAnyFile(finding), finding]));
    for (const each of group) {
      const { comment, pathsNow } = each;
      const original = madeThen.get(inAnyFile(comment));
      const isUnread = !hasAllFiles || pathsNow.some((path) => unread.has(stemOf(path)));
      if (isUnread || review.gaps.some((gap) => mayHide(gap, each, original))) absences.standing.push(comment);
      else if (index >= MOST_COMMITS || stillThere.has(exactly(comment))) continue;
      else if (!original) absences.withdrawn.push(comment);
      else if (
        !now.ignored.some(({ path }) => path === pathsNow[0]) &&
        !now.gaps.some((gap) => mayHide(gap, each, original))
      ) {
        absences.fixed.push(comment);
      }
    }
  }
  return absences;
}
