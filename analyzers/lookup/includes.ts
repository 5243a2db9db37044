import type { SourceFile } from "../code/declarations.ts";
import { cached, isDefined, memoize } from "../collections.ts";
import { folderOf, isHeader } from "../language.ts";
import type { Files } from "./files.ts";
import { looseStem, nearestFirst } from "./path-index.ts";

const MAX_DEPTH = 3;
const MAX_FILES = 80;

/** Follows `#include` lines. Only paths in the repository's index come out, so none leads outside it. */
export class Includes {
  private readonly files: Files;
  private readonly direct = new Map<string, string[]>();
  private readonly stems = new Map<string, string>();

  constructor(files: Files) {
    this.files = files;
  }

  private resolve(written: string, from: string): string | undefined {
    const segments = folderOf(from).split("/").filter(Boolean);
    for (const segment of written.split(/[\\/]/)) {
      if (segment === "..") segments.pop();
      else if (segment !== ".") segments.push(segment);
    }
    const beside = segments.join("/");
    if (this.files.index.has(beside)) return beside;
    return nearestFirst(this.files.index.endingWith(written.replaceAll("\\", "/").replace(/^(\.\.?\/)+/, "")), from)[0];
  }

  of(path: string): string[] {
    return cached(this.direct, path, () =>
      [...(this.files.text(path) ?? "").matchAll(/^[ \t\uFEFF]*#[ \t]*include[ \t]*["<]([^">\n]+)/gm)]
        .map((match) => this.resolve(match[1] ?? "", path))
        .filter(isDefined),
    );
  }

  /** The files that one sees, nearest first. Within a level, those named like `hints` come first. */
  *visibleFrom(path: string, ...hints: string[]): Generator<string> {
    const stems = new Set(hints.map(looseStem));
    const seen = new Set([path]);
    const isWaiting = this.files.watchMisses();
    let level = [path];
    for (let depth = 0; depth < MAX_DEPTH && !isWaiting(); depth++) {
      const next = [...new Set(level.flatMap((each) => this.of(each)))].filter((each) => !seen.has(each));
      const likely = new Set(next.filter((each) => stems.has(cached(this.stems, each, () => looseStem(each)))));
      level = [...likely, ...next.filter((each) => !likely.has(each))];
      for (const included of level) {
        if (seen.size > MAX_FILES) return;
        seen.add(included);
        yield included;
      }
    }
  }

  /** Headers that share a source file's stem, for when no `#include` resolves to them. */
  pairedHeaders(path: string): string[] {
    const headers = this.files.index.namedLike(path).filter((other) => isHeader(other) && other !== path);
    return nearestFirst(headers, path).slice(0, 2);
  }

  /** The replacement text of a macro that a file sees. */
  macroBody(name: string, file: SourceFile): string | undefined {
    const own = macrosOf(file).get(name);
    if (own !== undefined) return own;
    for (const path of this.visibleFrom(file.path)) {
      const included = this.files.mentioning(path, `define ${name}`);
      const body = included && macrosOf(included).get(name);
      if (body !== undefined) return body;
    }
    return undefined;
  }
}

const macrosOf: (file: SourceFile) => Map<string, string> = memoize((file) => {
  const macros = new Map<string, string>();
  for (const { text } of file.directives) {
    const [, name, body] = /^#\s*define\s+(\w+)([\s\S]*)/.exec(text) ?? [];
    if (name) macros.set(name, `${macros.get(name) ?? ""} ${body}`);
  }
  return macros;
});
