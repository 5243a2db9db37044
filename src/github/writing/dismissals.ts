/** Replies of `/ctorlint dismiss`, and who may give them. */
import { cached } from "../../../analyzers/collections.ts";
import { type Api, type RepositoryName, statusOf } from "../client/api.ts";

const COMMAND = /^\/ctorlint[ \t]+dismiss(?![\w-])[:,.]?(.*)/is;
const MOST_REASON_CHARACTERS = 300;
/** Each costs a request, and anyone can reply. */
export const MOST_ASKERS = 20;

export interface Dismissal {
  /** The comment that starts the thread. */
  commentId: number;
  login: string;
  reason: string;
  /** GitHub's label for the author. It proves no access, but says whom to look up first. */
  isMember: boolean;
}

/** What the API's answer and a webhook's payload have in common. */
interface Reply {
  body: string;
  in_reply_to_id?: number;
  author_association?: string;
  user: { login: string } | null;
}

export type MayWrite = (login: string) => Promise<boolean>;

/** The command is the first thing that the reply says in its own words, so that talk about it dismisses nothing. */
export function dismissalIn({
  body,
  in_reply_to_id: commentId,
  user,
  author_association,
}: Reply): Dismissal | undefined {
  if (!commentId || !user) return undefined;
  const ownWords = body.split("\n").filter((line) => !line.startsWith(">"));
  const rest = COMMAND.exec(ownWords.join("\n").trimStart())?.[1];
  if (rest === undefined) return undefined;
  const reason = [...rest.trim().replace(/\s+/g, " ")].slice(0, MOST_REASON_CHARACTERS).join("");
  return {
    commentId,
    login: user.login,
    reason,
    isMember: /^(OWNER|MEMBER|COLLABORATOR)$/.test(author_association ?? ""),
  };
}

/** Asks GitHub once about each person. */
export function writeAccess(api: Api, { owner, repo }: RepositoryName): MayWrite {
  const answers = new Map<string, Promise<boolean>>();
  async function ask(username: string): Promise<boolean> {
    try {
      const { data } = await api.rest.repos.getCollaboratorPermissionLevel({ owner, repo, username });
      // The role `maintain` shows as `write`, and `triage` as `read`.
      return data.permission === "admin" || data.permission === "write";
    } catch (error) {
      if (statusOf(error) === 403 || statusOf(error) === 404) return false;
      throw error;
    }
  }
  return (login) => cached(answers, login, () => ask(login));
}

/** Members first, then the latest: a crowd of strangers cannot keep a maintainer from being heard. */
export function likeliestFirst(asked: readonly Dismissal[]): Dismissal[] {
  return asked.toReversed().sort((a, b) => Number(b.isMember) - Number(a.isMember));
}

/** Those whose authors may write to the repository, by comment. */
export async function confirmDismissals(
  asked: readonly Dismissal[],
  mayWrite: MayWrite,
): Promise<Map<number, Dismissal>> {
  const askers = [...new Set(likeliestFirst(asked).map(({ login }) => login))].slice(0, MOST_ASKERS);
  const answers = await Promise.all(askers.map(mayWrite));
  const writers = new Set(askers.filter((_, index) => answers[index]));
  return new Map(asked.filter(({ login }) => writers.has(login)).map((each) => [each.commentId, each]));
}
