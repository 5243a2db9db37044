import type { LoggedRequest } from "./server.ts";

/** The longest chain of requests of which each began after the one before was answered. It needs a `delayMs`. */
export function longestChain(requests: readonly LoggedRequest[]): LoggedRequest[] {
  const chain: LoggedRequest[] = [];
  for (const request of requests.toSorted((a, b) => a.endedAt - b.endedAt)) {
    if (request.startedAt >= (chain.at(-1)?.endedAt ?? 0)) chain.push(request);
  }
  return chain;
}
