/** The hidden last line of a comment. Comments outlive releases, so every version ever written must stay readable. */
import type { Identity } from "../../review/result.ts";

/** Each state is written in the oldest version that has it, so that an older release reads all that it can. */
const VERSION_OF_STATE = { open: 1, fixed: 1, withdrawn: 2, dismissed: 2 } as const;

export interface Marker extends Identity {
  state: keyof typeof VERSION_OF_STATE;
}

const MARKER =
  /^<!-- ctorlint:v[12] fingerprint=(\S*) key=(\S*) context=(\S*) state=(open|fixed|withdrawn|dismissed) -->$/;

export function formatMarker({ fingerprint, key, context }: Identity, state: Marker["state"]): string {
  const fields = `fingerprint=${fingerprint} key=${key} context=${context} state=${state}`;
  return `<!-- ctorlint:v${VERSION_OF_STATE[state]} ${fields} -->`;
}

export function parseMarker(body: string): Marker | undefined {
  // Quoted code always stands above the real marker, so a look-alike in it is never the last line.
  const text = body.trimEnd();
  const match = MARKER.exec(text.slice(text.lastIndexOf("\n") + 1));
  if (!match) return undefined;
  const [, fingerprint = "", key = "", context = "", state] = match;
  return { fingerprint, key, context, state: state as Marker["state"] };
}
