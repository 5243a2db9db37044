import { holdsDeletedRow } from "./patch.ts";
import type { Comment, Pull, Repository } from "./repository.ts";

interface Suggestion {
  path: string;
  first: number;
  last: number;
  lines: string[];
}

function suggestionIn({ path, body, startLine, line, resolvedBy }: Comment): Suggestion[] {
  const block = /^(`{3,})suggestion\n(.*?)^\1`*$/ms.exec(body)?.[2];
  if (block === undefined || line === undefined || resolvedBy) return [];
  return [{ path, first: startLine ?? line, last: line, lines: block.split("\n").slice(0, -1) }];
}

/** Keeps a BOM, CRLF line ends and a missing final newline, as GitHub does. */
function applyToText(text: string, bottomUp: readonly Suggestion[]): string {
  const bom = text.startsWith("\uFEFF") ? "\uFEFF" : "";
  const lines = text.slice(bom.length).split(/\r?\n/);
  let lowestChanged = Number.POSITIVE_INFINITY;
  for (const { path, first, last, lines: replacement } of bottomUp) {
    if (last >= lowestChanged) throw new Error(`Two suggestions cover ${path}:${last}`);
    const replaced = lines.splice(first - 1, last - first + 1, ...replacement);
    if (replaced.join("\n") === replacement.join("\n")) throw new Error(`${path}:${last}: nothing would change`);
    lowestChanged = first;
  }
  return bom + lines.join(text.includes("\r\n") ? "\r\n" : "\n");
}

/** Commits every current suggestion as one batch, and says how many. Throws where GitHub's page would refuse one. */
export function commitSuggestions(repository: Repository, pull: Pull): number {
  const suggestions = pull.comments.flatMap(suggestionIn).sort((a, b) => b.last - a.last);
  const files: Record<string, string> = {};
  for (const { filename, patch } of repository.filesOf(pull)) {
    const inFile = suggestions.filter(({ path }) => path === filename);
    if (inFile.some(({ first, last }) => holdsDeletedRow(patch, first, last))) {
      throw new Error(`A suggestion in ${filename} covers deleted lines`);
    }
    if (inFile.length > 0) files[filename] = applyToText(repository.read(pull, filename).toString(), inFile);
  }
  repository.push(pull, files);
  return suggestions.length;
}
