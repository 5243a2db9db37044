/** GitHub's reads can trail a push, and a write can land after the 502 that answered it. */
import { UserError } from "../../errors.ts";

/** The API shows an earlier state of the pull request, or it changed during the review. Looking again will help. */
export class OutOfStep extends Error {
  override readonly name = "OutOfStep";
}

/** Before each further look: about four minutes in all. */
export const CATCH_UP_WAITS_MS = [250, 1000, 2000, 4000, 8000, 15_000, 30_000, 60_000, 120_000];

/** How long nothing is written after a write whose fate is unknown. */
export function readSettleMs({ CTORLINT_SETTLE_SECONDS: text }: NodeJS.ProcessEnv): number {
  const seconds = Number(text || 30);
  if (!(seconds >= 1 && seconds <= 600)) {
    throw new UserError(`CTORLINT_SETTLE_SECONDS must be a number from 1 to 600, not "${text}".`);
  }
  return seconds * 1000;
}
