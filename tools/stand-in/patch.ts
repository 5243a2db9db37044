/** Reads patches apart from the product's own parser, so that one mistake cannot be on both sides of a test. */

interface Row {
  hunk: number;
  sign: string;
  /** The line in each version. On the side that lacks the row, the line that follows. */
  oldLine: number;
  newLine: number;
}

function rowsOf(patch: string | undefined): Row[] {
  const rows: Row[] = [];
  let [hunk, oldLine, newLine] = [0, 0, 0];
  for (const text of patch?.split("\n") ?? []) {
    const header = /^@@ -(\d+)(?:,\d+)? \+(\d+)/.exec(text);
    const sign = text.charAt(0);
    if (header) [hunk, oldLine, newLine] = [hunk + 1, Number(header[1]), Number(header[2])];
    else if (sign !== "\\") {
      rows.push({ hunk, sign, oldLine, newLine });
      if (sign !== "+") oldLine++;
      if (sign !== "-") newLine++;
    }
  }
  return rows;
}

/** Why GitHub would refuse a comment on these lines of the new version, by the strictest reports. */
export function rangeError(patch: string | undefined, start: number | undefined, line: number): string | undefined {
  const rows = rowsOf(patch).filter(({ sign }) => sign !== "-");
  const hunkAt = (wanted: number): number | undefined => rows.find(({ newLine }) => newLine === wanted)?.hunk;
  if (hunkAt(line) === undefined) return "Line could not be resolved";
  if (start === undefined) return undefined;
  if (start >= line) return "Pull request review thread start line must precede the end line.";
  if (hunkAt(start) === hunkAt(line)) return undefined;
  return "Pull request review thread start line must be part of the same hunk as the line.";
}

export function holdsDeletedRow(patch: string | undefined, first: number, last: number): boolean {
  return rowsOf(patch).some(({ sign, newLine }) => sign === "-" && first < newLine && newLine <= last);
}

/** Where a line stands after a patch. Nothing where the patch changed it. */
export function lineAfter(patch: string | undefined, line: number): number | undefined {
  const row = rowsOf(patch).findLast(({ sign, oldLine }) => sign !== "+" && oldLine <= line);
  if (!row) return line;
  if (row.sign === "-" && row.oldLine === line) return undefined;
  const tail = rowsOf(patch).filter(({ oldLine }) => oldLine <= line);
  return line + tail.filter(({ sign }) => sign === "+").length - tail.filter(({ sign }) => sign === "-").length;
}
