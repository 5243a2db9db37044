/** What people ask of ctorlint in a pull request's threads, and who may ask it. */
import { distance } from "fastest-levenshtein";
import { cached } from "../../../analyzers/collections.ts";
import { MOST_TYPOS, VERBS } from "../../print/markdown/answers.ts";
import { parseAnswerMarker, parseMarker } from "../../print/markdown/marker.ts";
import { isTicked } from "../../print/markdown/posted-comment.ts";
import { type Api, type RepositoryName, statusOf } from "../client/api.ts";

/** It starts a line, so that talk about a command is none. */
const COMMAND = /^[ \t]*(`*) ?\/ctorlint(?![\w./-]):?[ \t]*([^\s`:,.!]*)(.*)/ims;
/** A misspelt name, a mention, or a command after a bullet or a sentence. It is answered, and never obeyed. */
const ATTEMPT = /(?:^|[.,:;!] )[^\w\n/@]{0,8}[/@]([\w-]{6,10})(?![\w/-]|\.\w)/gm;
const QUOTED_LINE = /^[ \t]*>.*/gm;
const MOST_WORD_CHARACTERS = 40;
const MOST_REASON_CHARACTERS = 300;
/** Each costs a request, and anyone can reply. */
const MOST_ASKERS = 20;
const MOST_KEPT = 200;

export interface Command {
  /** The same however often GitHub tells of it. */
  id: string;
  /** The comment that starts its thread. */
  commentId: number;
  login: string;
  verb: (typeof VERBS)[number] | "unknown";
  /** The reason for a dismissal, or the word that is no command. */
  text: string;
  /** GitHub's label for the author. It proves no access, but says whom to look up first. */
  isMember: boolean;
}

interface User {
  login: string;
  type?: string;
}

/** What the API's answer and a webhook's payload have in common. */
interface ReviewComment {
  id: number;
  body: string;
  in_reply_to_id?: number;
  author_association?: string;
  user: User | null;
}

export type MayWrite = (login: string) => Promise<boolean>;

/** Whether each person who was looked up may write to the repository. */
export type Access = ReadonlyMap<string, boolean>;

function isPerson(user: User | null | undefined): user is User {
  return Boolean(user) && user?.type !== "Bot";
}

function shortened(text: string, characters: number): string {
  return [...text.slice(0, 2 * characters)].slice(0, characters).join("");
}

function wordsIn(reply: string): Pick<Command, "verb" | "text"> | undefined {
  const match = COMMAND.exec(reply);
  if (!match) {
    const names = [...reply.matchAll(ATTEMPT)].map(([, name = ""]) => name.toLowerCase());
    return names.some((name) => distance(name, "ctorlint") <= MOST_TYPOS) ? { verb: "unknown", text: "" } : undefined;
  }
  const [, ticks = "", word = "", rest = ""] = match;
  const verb = word === "" ? "help" : VERBS.find((known) => known === word.toLowerCase());
  if (!verb) return { verb: "unknown", text: shortened(word, MOST_WORD_CHARACTERS) };
  const reason = rest
    .replace(ticks, "")
    .replace(/^[:,.!]|^\s*```/, "")
    .trim()
    .replace(/\s+/g, " ");
  return { verb, text: shortened(reason, MOST_REASON_CHARACTERS) };
}

export function commandIn({ id, body, in_reply_to_id, user, author_association }: ReviewComment): Command | undefined {
  // With a personal token, ctorlint's own words stand under a person's name.
  if (!isPerson(user) || parseAnswerMarker(body) || parseMarker(body)) return undefined;
  const words = wordsIn(body.replace(QUOTED_LINE, ""));
  if (!words) return undefined;
  return {
    // An edit that corrects the word makes a new command.
    id: `${id}-${words.verb}`,
    commentId: in_reply_to_id ?? id,
    login: user.login,
    ...words,
    isMember: /^(OWNER|MEMBER|COLLABORATOR)$/.test(author_association ?? ""),
  };
}

/** Only the webhook says who ticked a box. Its delivery names the command, since a box can be ticked again. */
export function tickIn(
  delivery: string,
  comment: ReviewComment,
  before: string,
  sender: User | undefined,
): Command | undefined {
  if (!isPerson(sender) || comment.in_reply_to_id || isTicked(before) || !isTicked(comment.body)) return undefined;
  return { id: delivery, commentId: comment.id, login: sender.login, verb: "fix", text: "", isMember: true };
}

export function needsWriteAccess({ verb }: Command): boolean {
  return verb === "fix" || verb === "dismiss";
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
function likeliestFirst(commands: readonly Command[]): Command[] {
  return commands.toReversed().sort((a, b) => Number(b.isMember) - Number(a.isMember));
}

export function withoutRepeats(commands: readonly Command[]): Command[] {
  return [...new Map(commands.map((command) => [command.id, command])).values()];
}

/** As many as a job may hold, in their order. */
export function worthKeeping(commands: readonly Command[]): Command[] {
  const distinct = withoutRepeats(commands);
  const kept = new Set(likeliestFirst(distinct).slice(0, MOST_KEPT));
  return distinct.filter((command) => kept.has(command));
}

export async function lookUpAccess(commands: readonly Command[], mayWrite: MayWrite): Promise<Access> {
  const askers = [...new Set(likeliestFirst(commands).map(({ login }) => login))].slice(0, MOST_ASKERS);
  return new Map(await Promise.all(askers.map(async (login) => [login, await mayWrite(login)] as const)));
}
