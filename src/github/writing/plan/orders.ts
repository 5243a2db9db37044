/** What becomes of each command. */
import { ANSWERS, formatAnswer, type NoCommit } from "../../../print/markdown/answers.ts";
import { typeName } from "../../../print/type-name.ts";
import type { Placed } from "../../../review/result.ts";
import { type Access, type Command, needsWriteAccess, withoutRepeats } from "../commands.ts";
import { type Conversation, commentUrl, type OwnComment } from "../conversation.ts";
import { type Combined, combineFixes } from "./combine-fixes.ts";
import type { Commit, Dismissal, Situation, Write } from "./situation.ts";

/** On one pull request. Anyone can reply, and each answer counts against the installation's limits. */
const MOST_ANSWERS_TO_STRANGERS = 20;

const inThread = (commentId: number, login: string | undefined): string => `${commentId} ${login}`;

/** A commit names the commands that it obeys, in case the work stops before they are answered. */
const trailerFor = ({ id }: Command): string => `Ctorlint-Command: ${id}`;

function turnedAway({ answers }: Conversation): Set<string> {
  return new Set(
    answers.filter(({ stranger }) => stranger).map(({ commentId, stranger }) => inThread(commentId, stranger)),
  );
}

/**
 * `heard` came by webhook, and the list of comments may not show them yet. Of the others only dismissals count, so that
 * a forgotten `fix` makes no commit weeks later. With no webhooks (`heard` is nothing), all in our own threads count.
 */
export function openCommands(conversation: Conversation, heard: readonly Command[] | undefined): Command[] {
  const states = new Map(conversation.own.map(({ id, state }) => [id, state]));
  const answered = new Set(conversation.answers.map(({ commandId }) => commandId));
  const strangers = turnedAway(conversation);
  const listed = conversation.commands.filter(({ id, verb, commentId, login }) => {
    if (!states.has(commentId) || strangers.has(inThread(commentId, login))) return false;
    // A dismissal is open until its comment says so, whether or not it has its answer.
    return verb === "dismiss" ? states.get(commentId) !== "dismissed" : !heard && !answered.has(id);
  });
  const isForUs = ({ id, commentId }: Command): boolean =>
    states.has(commentId) || conversation.plainThreads.has(commentId) || id.startsWith(`${commentId}-`);
  return withoutRepeats([
    ...listed,
    ...(heard ?? []).filter((command) => isForUs(command) && !answered.has(command.id)),
  ]);
}

/** The dismissals that are yet to be written, by the id of their comment. */
export function dismissalsIn(
  { own }: Conversation,
  commands: readonly Command[],
  access: Access,
): Map<number, Dismissal> {
  const dismissible = new Set(own.filter(({ state }) => state !== "dismissed").map(({ id }) => id));
  const obeyed = commands.filter(
    ({ verb, commentId, login }) => verb === "dismiss" && dismissible.has(commentId) && access.get(login),
  );
  return new Map(obeyed.map(({ commentId, login, text }) => [commentId, { login, reason: text }]));
}

/** The comments as they will be once the dismissals are written. */
export function withDismissals(
  comments: readonly OwnComment[],
  dismissals: ReadonlyMap<number, Dismissal>,
): OwnComment[] {
  return comments.map((comment) => (dismissals.has(comment.id) ? { ...comment, state: "dismissed" } : comment));
}

export function answerTo({ id, commentId }: Command, text: string, stranger?: string): Write & { kind: "answer" } {
  return { kind: "answer", commentId, body: formatAnswer(text, { commandId: id, stranger }) };
}

/** The fixes that one commit is to hold. */
class Basket {
  private readonly findings: Placed[] = [];
  private readonly requests: string[] = [];
  private readonly commands: Command[] = [];
  private readonly all: readonly Placed[];

  constructor(all: readonly Placed[]) {
    this.all = all;
  }

  /** In the order of the code, and not of the asking: two new initializers must stand as their members do. */
  private combine(findings: readonly Placed[]): Combined {
    return combineFixes(this.all.filter((finding) => findings.includes(finding)));
  }

  /** Takes what the comment offers as one change, or says why not. */
  add(command: Command, findings: readonly Placed[], url: string): NoCommit | undefined {
    const { fix, leftOver } = combineFixes(findings);
    if (!fix) return "fixless";
    const added = findings.filter(
      (finding) => finding.fix && !leftOver.includes(finding) && !this.findings.includes(finding),
    );
    if (this.combine([...this.findings, ...added]).leftOver.length > 0) return "clash";
    this.findings.push(...added);
    this.requests.push(...added.map(({ message }) => `${message}.`), `Requested by ${command.login} in ${url}`, "");
    this.commands.push(command);
    return undefined;
  }

  commits(): Commit[] {
    const { fix } = this.combine(this.findings);
    const [subject, other] = new Set(this.findings.map((finding) => `${finding.rule} in ${typeName(finding)}`));
    const headline = `Fix ${other ? `${this.findings.length} findings of ctorlint` : subject}`;
    const message = { headline, body: [...this.requests, ...this.commands.map(trailerFor)].join("\n") };
    return fix ? [{ kind: "commit", parts: fix.parts, message, commands: this.commands }] : [];
  }
}

/** The commit that was asked for, and the answers that do not depend on it. `findingsOf` gives a comment's at the head. */
export function planCommands(situation: Situation, findingsOf: (commentId: number) => readonly Placed[]): Write[] {
  const { pull, conversation, commands, access, bar, reviewed } = situation;
  // Where some answers are out of sight, a new one might be a duplicate.
  if (!conversation.isComplete) return [];
  const comments = new Map(conversation.own.map((comment) => [comment.id, comment]));
  const dismissals = dismissalsIn(conversation, commands, access);
  const answered = new Set(conversation.answers.map(({ commandId }) => commandId));
  const strangers = turnedAway(conversation);
  const basket = new Basket(reviewed?.review.findings ?? []);

  function fix(command: Command, comment: OwnComment): NoCommit | undefined {
    if (comment.state === "dismissed" || dismissals.has(comment.id)) return "dismissed";
    if (bar || !reviewed) return bar;
    const findings = findingsOf(comment.id);
    if (findings.length === 0) return reviewed.fates.get(comment.id) === "standing" ? "unanalysed" : "gone";
    return basket.add(command, findings, commentUrl(pull.repositoryUrl, pull.number, comment));
  }

  function obey(command: Command, mayWrite: boolean): string | undefined {
    const comment = comments.get(command.commentId);
    if (!needsWriteAccess(command)) return command.verb === "help" ? ANSWERS.help : ANSWERS.unknown(command.text);
    if (!comment) return ANSWERS.elsewhere;
    if (!mayWrite) return ANSWERS.stranger;
    if (command.verb === "dismiss") return comment.state === "dismissed" ? ANSWERS.alreadyDismissed : ANSWERS.dismissed;
    if (situation.headMessage.split("\n").includes(trailerFor(command))) return ANSWERS.committed(pull.headSha);
    const why = fix(command, comment);
    return why && ANSWERS.notCommitted(why);
  }

  const answers: Write[] = [];
  for (const command of commands.filter(({ id, login }) => !answered.has(id) && access.has(login))) {
    const stranger = access.get(command.login) ? undefined : command.login;
    const place = inThread(command.commentId, stranger);
    if (stranger && (strangers.has(place) || strangers.size >= MOST_ANSWERS_TO_STRANGERS)) continue;
    if (stranger) strangers.add(place);
    const text = obey(command, !stranger);
    if (text) answers.push(answerTo(command, text, stranger));
  }
  return [...answers, ...basket.commits()];
}
