/** Finds a merge base from lists of commits, for when GitHub cannot compare the two. */
import { type Api, PAGE_SIZE, type RepositoryName } from "../client/api.ts";

const MOST_PAGES = 10;

/** The parents of each commit, the newest commit first. */
type History = Map<string, string[]>;

function reachable(starts: readonly string[], parentsOf: (sha: string) => string[] | undefined): Set<string> {
  const reached = new Set(starts);
  for (const sha of reached) for (const parent of parentsOf(sha) ?? []) reached.add(parent);
  return reached;
}

/** Nothing until every line of the head's history is known to end in the base's. */
function newestShared(head: string, ofHead: History, ofBase: History): string | undefined {
  const walked = [...reachable([head], (sha) => (ofBase.has(sha) ? [] : ofHead.get(sha)))];
  if (!walked.every((sha) => ofBase.has(sha) || ofHead.has(sha))) return undefined;
  const shared = new Set(walked.filter((sha) => ofBase.has(sha)));
  const older = reachable(
    [...shared].flatMap((sha) => ofBase.get(sha) ?? []),
    (sha) => ofBase.get(sha),
  );
  return [...ofBase.keys()].find((sha) => shared.has(sha) && !older.has(sha));
}

/** Nothing where it lies more than a thousand commits back. */
export async function findMergeBase(
  api: Api,
  { owner, repo }: RepositoryName,
  base: string,
  head: string,
): Promise<string | undefined> {
  const [ofHead, ofBase]: [History, History] = [new Map(), new Map()];
  for (let page = 1; page <= MOST_PAGES; page++) {
    const extend = async (history: History, sha: string): Promise<void> => {
      const { data } = await api.rest.repos.listCommits({ owner, repo, sha, per_page: PAGE_SIZE, page });
      for (const commit of data)
        history.set(
          commit.sha,
          commit.parents.map((parent) => parent.sha),
        );
    };
    await Promise.all([extend(ofHead, head), extend(ofBase, base)]);
    const found = newestShared(head, ofHead, ofBase);
    if (found) return found;
  }
  return undefined;
}
