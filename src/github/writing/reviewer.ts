import type { Links } from "../../print/markdown/links.ts";
import type { Api } from "../client/api.ts";
import type { MayWrite } from "./dismissals.ts";

/** The account that speaks: the App, or the owner of a token. */
export interface Reviewer {
  api: Api;
  login(): Promise<string>;
  mayWrite: MayWrite;
  docsUrl: string | undefined;
  /** Hears of a failure that the review can do without. */
  warn(message: string, error: unknown): void;
  /** Hears of each comment that GitHub took. */
  count?(what: "posted" | "fixed" | "dismissed", rule: string): void;
}

export function linksFor({ docsUrl }: Reviewer, repositoryUrl: string, commit: string): Links {
  return { files: `${repositoryUrl}/blob/${commit}`, docs: docsUrl };
}
