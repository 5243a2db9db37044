import type { ArchiveHost } from "./archive-host.ts";
import type { Pull, Repository } from "./repository.ts";

export interface Answer {
  status: number;
  body: unknown;
  headers?: Record<string, string>;
}

/** Who a token stands for. An App's token reaches one installation, and the others every repository. */
export interface Account {
  kind: "app" | "actions" | "user";
  login: string;
  installationId?: number;
  /** For the token of Actions: its workflow has `checks: write`. */
  mayWriteChecks?: boolean;
}

export interface Call<Body = unknown> {
  account: Account;
  archives: ArchiveHost;
  repository: Repository;
  url: URL;
  /** The first variable part of the path. */
  id: string;
  body: Body;
  nextId(): number;
}

/** By method and by path below the repository, with `*` for the variable part. */
export type Routes = Record<string, (call: Call<never>) => Answer>;

export class Refusal extends Error {
  readonly answer: Answer;

  constructor(status: number, message: string, errors?: unknown[]) {
    super(message);
    this.answer = { status, body: { message, errors, status: String(status) } };
  }
}

export function found<T>(value: T | undefined): T {
  if (value === undefined) throw new Refusal(404, "Not Found");
  return value;
}

export function pullOf({ repository, id }: Call): Pull {
  return found(repository.pulls.find(({ number }) => String(number) === id));
}

export function paged({ url }: Call, items: readonly unknown[]): Answer {
  const size = Math.min(Number(url.searchParams.get("per_page") ?? 30), 100);
  const page = Number(url.searchParams.get("page") ?? 1);
  const next = new URL(url);
  next.searchParams.set("page", String(page + 1));
  const headers = page * size < items.length ? { link: `<${next}>; rel="next"` } : undefined;
  return { status: 200, body: items.slice((page - 1) * size, page * size), headers };
}
