import type { SourceFile } from "../code/declarations.ts";
import type { Edit } from "../text/edits.ts";

const MAX_LINES = 30;

/** A suggestion replaces every line from its first edit to its last, so edits far apart do not make one. */
export function ifCompact({ source }: SourceFile, edits: Edit[]): Edit[] | undefined {
  const first = edits.reduce((offset, { start }) => Math.min(offset, start), source.text.length);
  const last = edits.reduce((offset, { end }) => Math.max(offset, end), 0);
  return source.lineAt(last) - source.lineAt(first) < MAX_LINES ? edits : undefined;
}
