/**
 * Looks up what a plan must know about earlier comments. A finding is fixed only if today's rules make it on the commit
 * that its comment was written on, and not on the head: then it is the code that changed, and not ctorlint.
 */
import { groupBy } from "../../../analyzers/collections.ts";
import { RULES } from "../../../analyzers/rules/index.ts";
import { type Config, isEnabled } from "../../config/config.ts";
import { ruleNamedIn } from "../../print/markdown/posted-comment.ts";
import { Unreadable } from "../../review/change.ts";
import type { Identity, Review } from "../../review/result.ts";
import { statusOf } from "../client/api.ts";
import type { Analysis } from "../reading/analyse.ts";
import type { OwnComment } from "./conversation.ts";
import { Doubts, simpleNameOf, wordsOf } from "./doubts.ts";
import { matchComments, pathsAtHead, pathsOf } from "./plan/matching.ts";
import { exactly, type Fate, type Findings, inAnyFile, type Reviewed } from "./plan/situation.ts";

/** Each costs a tree. Comments on further commits are closed without the claim that they were fixed. */
const MOST_COMMITS = 10;

/** A silenced finding has no `owner`. */
type Made = Identity & { owner?: string };

function madeIn({ unreported, candidates, findings }: Review): Map<string, Made> {
  return new Map([...unreported, ...candidates, ...findings].map((finding) => [inAnyFile(finding), finding]));
}

function hasPath(items: readonly { path: string }[], wanted: string | undefined): boolean {
  return items.some(({ path }) => path === wanted);
}

/** A rule that is switched off may no longer be run, so the absence of its finding proves nothing. */
function isLookedFor({ body }: OwnComment, config: Config): boolean {
  const rule = RULES.find(({ name }) => name === ruleNamedIn(body));
  return !rule || isEnabled(rule, config);
}

/** Every finding in those of the files that the head still has. A type that the pull request has left may hold one. */
async function checkHead({ head, checkAt }: Analysis, headSha: string, paths: readonly string[]): Promise<Review> {
  const exists = (path: string): Promise<boolean> =>
    head.read(path).then(Boolean, (error: unknown) => error instanceof Unreadable || Promise.reject(error));
  const distinct = [...new Set(paths)];
  const answers = await Promise.all(distinct.map(exists));
  return checkAt(
    headSha,
    distinct.filter((_, index) => answers[index]),
  );
}

/** What today's rules make of each comment on the commit that it was written on. */
async function findOriginals(
  comments: readonly OwnComment[],
  { checkAt }: Analysis,
): Promise<Map<OwnComment, Made | undefined>> {
  const byCommit = [...groupBy(comments, ({ commit }) => commit)].slice(0, MOST_COMMITS);
  const found = byCommit.map(async ([commit, group]) => {
    if (!commit) return [];
    try {
      const made = madeIn(await checkAt(commit, [...new Set(group.flatMap(pathsOf))]));
      return group.map(
        (comment) => [comment, comment.claims.map((claim) => made.get(inAnyFile(claim))).find(Boolean)] as const,
      );
    } catch (error) {
      // GitHub drops a commit some time after it was forced away.
      if (statusOf(error) === 404 || statusOf(error) === 422) return [];
      throw error;
    }
  });
  return new Map((await Promise.all(found)).flat());
}

async function findFates(
  vacant: readonly OwnComment[],
  analysis: Analysis,
  headSha: string,
): Promise<Map<number, Fate>> {
  const { review, files, config } = analysis;
  const pathsNow = pathsAtHead(files);
  const reported = new Set(review.findings.map(exactly));
  const fates = new Map<number, Fate>();
  for (const comment of vacant) {
    if (comment.claims.some((claim) => reported.has(exactly(claim)))) fates.set(comment.id, "duplicate");
    else if (!isLookedFor(comment, config) || hasPath(review.ignored, pathsNow(comment)[0]))
      fates.set(comment.id, "unreported");
  }
  const unclear = vacant.filter(({ id }) => !fates.has(id));
  if (unclear.length === 0) return fates;

  const [originals, now] = await Promise.all([
    findOriginals(unclear, analysis),
    checkHead(analysis, headSha, unclear.flatMap(pathsNow)),
  ]);
  const stillThere = new Set([...review.unreported, ...now.unreported, ...now.findings].map(exactly));
  const doubts = new Doubts(analysis);

  async function fateOf(comment: OwnComment): Promise<Fate> {
    const [paths, original] = [pathsNow(comment), originals.get(comment)];
    const whereabouts = { paths, owner: original?.owner };
    const isThere = comment.claims.some((claim) => stillThere.has(exactly(claim)));
    if (isThere && paths.some((path) => hasPath(review.addedSuppressions, path))) return "unreported";
    if (await doubts.about(whereabouts, review)) return "standing";
    if (isThere || !original) return "unreported";
    // The review says nothing of a file that has left the pull request.
    const wasSeen =
      hasPath(files, paths[0]) || !(hasPath(now.ignored, paths[0]) || (await doubts.about(whereabouts, now)));
    return wasSeen ? "fixed" : "unreported";
  }
  for (const comment of unclear) fates.set(comment.id, await fateOf(comment));
  return fates;
}

/** Reads a comment's files only where a finding like its own has turned up in others. */
export async function locateFindings(
  comments: readonly OwnComment[],
  { review, files, linesOf }: Analysis,
): Promise<Findings> {
  const displaced = new Set<number>();
  const findings = { review, files, displaced };
  const matches = matchComments(comments, findings);
  const spokenFor = new Set([...matches.values()].flat().map(({ finding }) => finding));
  const owners = new Map(
    review.findings.filter((finding) => !spokenFor.has(finding)).map(({ key, owner }) => [key, owner]),
  );
  const pathsNow = pathsAtHead(files);
  // A closed comment is not reopened for code in another file.
  const unmatched = comments.filter(
    (comment) => !matches.has(comment) && (comment.state === "open" || comment.state === "dismissed"),
  );
  const lookUp = async (comment: OwnComment): Promise<void> => {
    const name = simpleNameOf(comment.claims.map(({ key }) => owners.get(key)).find(Boolean));
    if (name === undefined) return;
    const lines = await Promise.all(pathsNow(comment).map(linesOf));
    if (!wordsOf(lines.flat().join("\n")).includes(name)) displaced.add(comment.id);
  };
  await Promise.all(unmatched.map(lookUp));
  return findings;
}

/** `comments` have the dismissals that are yet to be written counted in. */
export async function examine(comments: readonly OwnComment[], analysis: Analysis, headSha: string): Promise<Reviewed> {
  const findings = await locateFindings(comments, analysis);
  const matches = matchComments(comments, findings);
  const vacant = comments.filter((comment) => comment.state === "open" && !matches.has(comment));
  return { ...findings, config: analysis.config, fates: await findFates(vacant, analysis, headSha) };
}
