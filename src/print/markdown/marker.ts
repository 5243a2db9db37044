/** The hidden last line of a comment. Comments outlive releases, so every version ever written must stay readable. */
import type { Identity } from "../../review/result.ts";

export interface Marker extends Identity {
  state: "open" | "fixed";
}

// Quoted code always stands above the real marker, so a look-alike in it is never the last line.
const VERSION_1 = /(?:^|\n)<!-- ctorlint:v1 fingerprint=(\S*) key=(\S*) context=(\S*) state=(open|fixed) -->\s*$/;

export function formatMarker({ fingerprint, key, context }: Identity, state: Marker["state"]): string {
  return `<!-- ctorlint:v1 fingerprint=${fingerprint} key=${key} context=${context} state=${state} -->`;
}

export function parseMarker(body: string): Marker | undefined {
  const match = VERSION_1.exec(body);
  if (!match) return undefined;
  const [, fingerprint = "", key = "", context = "", state] = match;
  return { fingerprint, key, context, state: state === "fixed" ? "fixed" : "open" };
}
