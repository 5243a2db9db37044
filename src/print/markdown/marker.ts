/** The hidden last line of a comment. Comments outlive releases, so every version ever written must stay readable. */
import type { Identity } from "../../review/result.ts";

/** A marker is written in the oldest version that can hold it, so that an older release reads all that it can. */
const VERSION_OF_STATE = { open: 1, fixed: 1, withdrawn: 2, dismissed: 2 } as const;

export interface Marker {
  /** The findings that the comment speaks for, or once did. */
  claims: Identity[];
  state: keyof typeof VERSION_OF_STATE;
}

/** Says which command a reply answers. */
export interface AnswerMarker {
  commandId: string;
  /** Who gave the command, if that person may not write to the repository. */
  stranger: string | undefined;
}

const MARKER = /^<!-- ctorlint:v[123] (.*) state=(open|fixed|withdrawn|dismissed) -->$/;
const CLAIM = /fingerprint=(\S*) key=(\S*) context=(\S*)/g;
const ANSWER = /^<!-- ctorlint:answer to=(\S+)(?: stranger=(\S+))? -->$/;

/** Quoted code always stands above the real marker, so a look-alike in it is never the last line. */
function lastLineOf(body: string): string {
  const text = body.trimEnd();
  return text.slice(text.lastIndexOf("\n") + 1);
}

export function formatMarker({ claims, state }: Marker): string {
  const fields = claims.map(
    ({ fingerprint, key, context }) => `fingerprint=${fingerprint} key=${key} context=${context}`,
  );
  return `<!-- ctorlint:v${claims.length > 1 ? 3 : VERSION_OF_STATE[state]} ${fields.join(" ")} state=${state} -->`;
}

export function parseMarker(body: string): Marker | undefined {
  const [, fields = "", state] = MARKER.exec(lastLineOf(body)) ?? [];
  const claims = [...fields.matchAll(CLAIM)].map(([, fingerprint = "", key = "", context = ""]) => ({
    fingerprint,
    key,
    context,
  }));
  return claims.length > 0 ? { claims, state: state as Marker["state"] } : undefined;
}

export function formatAnswerMarker({ commandId, stranger }: AnswerMarker): string {
  return `<!-- ctorlint:answer to=${commandId}${stranger ? ` stranger=${stranger}` : ""} -->`;
}

export function parseAnswerMarker(body: string): AnswerMarker | undefined {
  const [, commandId, stranger] = ANSWER.exec(lastLineOf(body)) ?? [];
  return commandId ? { commandId, stranger } : undefined;
}
