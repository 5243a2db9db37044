import { UserError } from "../../errors.ts";
import { apiUrlOf, enterpriseApiUrl, type PullName } from "./api.ts";

export interface PullAddress extends PullName {
  apiUrl: string;
}

const PULL_PATH = /^\/([\w.-]+)\/([\w.-]+)\/pull\/([1-9]\d*)(?:\/|$)/;

function apiUrlFor({ origin }: URL, env: NodeJS.ProcessEnv): string {
  const configured = env.GITHUB_API_URL || enterpriseApiUrl(env);
  return configured ? configured.replace(/\/+$/, "") : apiUrlOf(origin);
}

export function parsePullUrl(text: string, env: NodeJS.ProcessEnv): PullAddress {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const [, owner, repo, number] = PULL_PATH.exec(url?.pathname ?? "") ?? [];
  if (!url || !/^https?:$/.test(url.protocol) || !owner || !repo) {
    throw new UserError(`Not the URL of a pull request: ${text}. Expected https://github.com/OWNER/REPO/pull/NUMBER.`);
  }
  return { owner, repo, number: Number(number), apiUrl: apiUrlFor(url, env) };
}
