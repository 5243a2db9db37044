import type { Links } from "../../print/markdown/links.ts";
import type { Api } from "../client/api.ts";
import type { MayWrite } from "./commands.ts";

/** The account that speaks: the App, or the owner of a token. */
export interface Reviewer {
  api: Api;
  /** The App hears commands by webhook, and commits fixes. A token's owner finds commands among the comments. */
  isApp: boolean;
  login(): Promise<string>;
  mayWrite: MayWrite;
  /** False where it is known to lack Contents: write, which a commit and a resolved thread both need. */
  mayWriteContents(): Promise<boolean>;
  docsUrl: string | undefined;
  /** How long the list of comments may trail a write. */
  settleMs: number;
  /** Hears of a failure that the review can do without. */
  warn(message: string, error: unknown): void;
  /** Hears that GitHub took a comment or an edit. */
  onWritten?(): void;
  /** Hears of each finding in such a write. */
  count?(what: "posted" | "fixed" | "dismissed", rule: string): void;
}

export function linksFor({ docsUrl }: Reviewer, repositoryUrl: string, commit: string): Links {
  return { files: `${repositoryUrl}/blob/${commit}`, docs: docsUrl };
}
