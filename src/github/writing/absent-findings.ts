/**
 * Why a comment's finding was not made again. It is fixed only if today's rules make it on the commit that the
 * comment was written on, and not on the head: then it is the code that changed, wherever that was, and not ctorlint.
 */
import { groupBy } from "../../../analyzers/collections.ts";
import { RULES } from "../../../analyzers/rules/index.ts";
import { type Config, isEnabled } from "../../config/config.ts";
import { pathsNamedIn, ruleNamedIn } from "../../print/markdown/posted-comment.ts";
import type { Identity, Review } from "../../review/result.ts";
import { statusOf } from "../client/api.ts";
import type { Analysis } from "../reading/analyse.ts";
import { Doubts } from "./doubts.ts";
import type { OwnComment } from "./own-comments.ts";
import { exactly, inAnyFile, type Plan } from "./plan.ts";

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

function pathsOf(items: readonly { path: string }[]): Set<string> {
  return new Set(items.map(({ path }) => path));
}

/** Advice that is switched off is no longer looked for, so its absence proves nothing. */
function isLookedFor({ body }: OwnComment, config: Config): boolean {
  const rule = RULES.find(({ name }) => name === ruleNamedIn(body));
  return !rule || isEnabled(rule, config);
}

/** Only a finding that would be reported has an `owner`. */
type Made = Identity & { owner?: string };

function madeIn({ findings, unreported }: Review): Made[] {
  return [...findings, ...unreported];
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
  const ignored = pathsOf(review.ignored);
  return comments
    .map((comment) => {
      const pathsThen = [comment.path, ...pathsNamedIn(comment.body)];
      return { comment, pathsThen, pathsNow: pathsThen.map((path) => renamed.get(path) ?? path) };
    })
    .filter(({ comment, pathsNow: [path = ""] }) => isLookedFor(comment, config) && !ignored.has(path));
}

/** What today's rules make of each comment on the commit that it was written on, for as many as are looked up. */
async function findOriginals(absent: readonly Absent[], analysis: Analysis): Promise<Map<Absent, Made | undefined>> {
  const byCommit = [...groupBy(absent, ({ comment }) => comment.commit)].slice(0, MOST_COMMITS);
  const found = byCommit.map(async ([commit, group]) => {
    const paths = group.flatMap(({ pathsThen }) => pathsThen);
    const then = commit ? await checkCommit(analysis, commit, paths) : undefined;
    const made = new Map((then ? madeIn(then) : []).map((finding) => [inAnyFile(finding), finding]));
    return group.map((each) => [each, made.get(inAnyFile(each.comment))] as const);
  });
  return new Map((await Promise.all(found)).flat());
}

/** Those that may lack their evidence only because it lies in code that was not analysed. */
function mutedInDoubt(muted: readonly OwnComment[], analysis: Analysis): Absent[] {
  const { gaps, skipped, addedSuppressions } = analysis.review;
  if (gaps.length + skipped.length === 0) return [];
  const silenced = pathsOf(addedSuppressions);
  return locate(muted, analysis).filter(({ pathsNow }) => !pathsNow.some((path) => silenced.has(path)));
}

export async function explainAbsences(plan: Plan, analysis: Analysis, headSha: string): Promise<Absences> {
  const absences: Absences = { fixed: [], withdrawn: [], standing: [] };
  const [absent, muted] = [locate(plan.absent, analysis), mutedInDoubt(plan.muted, analysis)];
  if (absent.length + muted.length === 0) return absences;
  const [originals, now] = await Promise.all([
    findOriginals([...absent, ...muted], analysis),
    // In whole files, since a type that the pull request no longer touches may still hold the mistake.
    analysis.checkAt(headSha, [...new Set(absent.flatMap(({ pathsNow }) => pathsNow))]),
  ]);
  const doubts = new Doubts(analysis);
  const stillThere = new Set(madeIn(now).map(exactly));
  const ownerOf = (each: Absent): string | undefined => originals.get(each)?.owner;
  const isInDoubt = (each: Absent, review: Review): Promise<boolean> =>
    doubts.about({ paths: each.pathsNow, owner: ownerOf(each) }, review);
  const [changed, ignored] = [pathsOf(analysis.files), pathsOf(now.ignored)];
  // The review says nothing of a file that has left the pull request.
  const wasSeen = async (each: Absent): Promise<boolean> => {
    const [path = ""] = each.pathsNow;
    return changed.has(path) || !(ignored.has(path) || (await isInDoubt(each, now)));
  };

  for (const each of muted) {
    const wasReported = ownerOf(each) !== undefined;
    if (wasReported && (await isInDoubt(each, analysis.review))) absences.standing.push(each.comment);
  }
  for (const each of absent) {
    const { comment } = each;
    if (await isInDoubt(each, analysis.review)) absences.standing.push(comment);
    else if (!originals.has(each) || stillThere.has(exactly(comment))) continue;
    else if (!originals.get(each)) absences.withdrawn.push(comment);
    else if (await wasSeen(each)) absences.fixed.push(comment);
  }
  return absences;
}
