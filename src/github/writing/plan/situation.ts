/** What goes into a plan, and what comes out. */
import type { LineRange } from "../../../../analyzers/finding.ts";
import type { Config } from "../../../config/config.ts";
import type { Bar } from "../../../print/markdown/answers.ts";
import type { Group } from "../../../print/markdown/comment.ts";
import type { Links } from "../../../print/markdown/links.ts";
import type { ChangedFile } from "../../../review/change.ts";
import type { FixPart, Identity, Review } from "../../../review/result.ts";
import type { PullRequest } from "../../reading/pull-request.ts";
import type { Access, Command } from "../commands.ts";
import type { Conversation, OwnComment } from "../conversation.ts";
import type { Threads } from "../threads.ts";

/** Why the findings of an open comment are not reported any more. `standing` is for code that was not analysed. */
export type Fate = "fixed" | "unreported" | "duplicate" | "standing";

/** What the review of the head found. */
export interface Findings {
  review: Pick<Review, "findings" | "unreported">;
  files: readonly ChangedFile[];
  /** The ids of comments whose files no longer hold their type, so that it may turn up in any other. */
  displaced: ReadonlySet<number>;
}

export interface Reviewed extends Findings {
  config: Pick<Config, "maxComments" | "fixCheckbox">;
  /** By the id of the comment. */
  fates: ReadonlyMap<number, Fate>;
}

export interface Situation {
  pull: Pick<PullRequest, "number" | "headSha" | "repositoryUrl">;
  conversation: Conversation;
  /** Empty where the reviewer may not resolve any. */
  threads: Threads;
  /** Those that are still to be obeyed or answered. */
  commands: readonly Command[];
  access: Access;
  /** Read only where a fix is asked for. */
  headMessage: string;
  /** Why no fix can be committed, if none can. */
  bar: Bar | undefined;
  /** The account is ctorlint's alone, so no person has resolved a thread in its name. */
  isBot: boolean;
  links: Links;
  /** Nothing where only commands are to be answered. */
  reviewed: Reviewed | undefined;
}

export interface NewComment {
  findings: Group;
  path: string;
  rows: LineRange;
  body: string;
  /** What it says if GitHub takes it only on the whole file. */
  bodyOnFile: string;
}

export interface Dismissal {
  login: string;
  reason: string;
}

export interface Commit {
  kind: "commit";
  parts: FixPart[];
  message: { headline: string; body: string };
  /** Each is answered with how the commit went. */
  commands: Command[];
}

export type Write =
  | Commit
  | { kind: "review"; body: string; comments: NewComment[] }
  | { kind: "edit"; comment: OwnComment; body: string; state: OwnComment["state"] }
  | { kind: "resolve" | "reopen"; threadId: string }
  | { kind: "answer"; commentId: number; body: string };

export const exactly = ({ fingerprint, context }: Identity): string => `${fingerprint} ${context}`;
export const inAnyFile = ({ key, context }: Identity): string => `${key} ${context}`;
