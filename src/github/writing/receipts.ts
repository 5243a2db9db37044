/**
 * GitHub's list of comments can trail a write. So a review leaves a receipt for what it wrote, hidden in its check run,
 * and the next review does not trust a list that lacks any of it.
 */
import { createHash } from "node:crypto";
import { gistOf, unticked } from "../../print/markdown/posted-comment.ts";
import type { CheckRun } from "./check-run.ts";
import type { Conversation } from "./conversation.ts";

const RECEIPT = /<!-- ctorlint:wrote at=(\d+) bodies=([\w,]*) -->$/;
const MOST_DIGESTS = 100;

export interface Receipt {
  at: number;
  digests: string[];
}

function digestOf(body: string): string {
  return createHash("sha256")
    .update(gistOf(unticked(body)))
    .digest("hex")
    .slice(0, 8);
}

export function receiptFor(bodies: readonly string[], at: number): Receipt {
  return { at, digests: bodies.slice(-MOST_DIGESTS).map(digestOf) };
}

export function formatReceipt({ at, digests }: Receipt): string {
  return `<!-- ctorlint:wrote at=${at} bodies=${digests.join(",")} -->`;
}

/** The latest in the runs, unless it is from before `since`: what has not shown by then was deleted or edited. */
export function receiptIn(runs: readonly Pick<CheckRun, "output">[], since: number): Receipt | undefined {
  const receipts = runs.flatMap(({ output }): Receipt[] => {
    const [, at, digests = ""] = RECEIPT.exec(output.summary.trimEnd()) ?? [];
    return Number(at) >= since ? [{ at: Number(at), digests: digests.split(",").filter(Boolean) }] : [];
  });
  return receipts.sort((a, b) => a.at - b.at).at(-1);
}

export function showsAll({ own, answers, isComplete }: Conversation, receipt: Receipt | undefined): boolean {
  if (!receipt || !isComplete) return true;
  const shown = new Set([...own, ...answers].map(({ body }) => digestOf(body)));
  return receipt.digests.every((digest) => shown.has(digest));
}
