import { cached, isDefined, memoize } from "../collections.ts";
import { folderOf, isHeader } from "../language.ts";
import type { SourceText } from "../text/source-text.ts";
import { looseStem, nearestFirst, type PathIndex } from "./path-index.ts";

const MAX_DEPTH = 4;
const MAX_FILES = 80;
/** What is included before a file is followed less far than what it includes itself. */
const MAX_DEPTH_BEFORE = 2;
/** Headers that a build includes ahead of every source file. */
const PREFIX_HEADERS = ["stdafx", "pch", "prefix", "precompiled", "precomp", "stdinc"];

/** The texts of one version of a repository. */
export interface Texts {
  readonly index: PathIndex;
  source(path: string): SourceText | undefined;
  watchMisses(): () => boolean;
}

const includesIn = memoize(({ text }: SourceText) =>
  [...text.matchAll(/^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]+)/gm)].map((match) => match[1] ?? ""),
);

/** Follows `#include` lines. Only paths in the repository's index come out, so none leads outside it. */
export class Includes {
  private readonly texts: Texts;
  private readonly direct = new Map<string, string[]>();
  private readonly stems = new Map<string, string>();

  constructor(texts: Texts) {
    this.texts = texts;
  }

  private resolve(written: string, from: string): string | undefined {
    const segments = folderOf(from).split("/").filter(Boolean);
    for (const segment of written.split(/[\\/]/)) {
      if (segment === "..") segments.pop();
      else if (segment !== ".") segments.push(segment);
    }
    const beside = segments.join("/");
    if (this.texts.index.has(beside)) return beside;
    return nearestFirst(this.texts.index.endingWith(written.replaceAll("\\", "/").replace(/^(\.\.?\/)+/, "")), from)[0];
  }

  of(path: string): string[] {
    const source = this.texts.source(path);
    if (!source) return [];
    return cached(this.direct, path, () =>
      includesIn(source)
        .map((written) => this.resolve(written, path) ?? this.resolve(`${written}.in`, path))
        .filter(isDefined),
    );
  }

  /** What some files include, nearest first. Within a level, those named like `hints` come first. */
  private *walk(
    from: readonly string[],
    levels: number,
    seen: Set<string>,
    hints: readonly string[],
  ): Generator<string> {
    const stems = new Set(hints.map(looseStem));
    const most = seen.size + MAX_FILES;
    const isWaiting = this.texts.watchMisses();
    let level = from;
    for (let depth = 0; depth < levels && !isWaiting(); depth++) {
      const next = [...new Set(level.flatMap((each) => this.of(each)))].filter((each) => !seen.has(each));
      const likely = new Set(next.filter((each) => stems.has(cached(this.stems, each, () => looseStem(each)))));
      level = [...likely, ...next.filter((each) => !likely.has(each))];
      for (const included of level) {
        if (seen.size >= most) return;
        seen.add(included);
        yield included;
      }
    }
  }

  /** The files that the compiler has read when it reads this one: its includes, then its includer's and a prefix header. */
  *inSightOf(path: string, ...hints: string[]): Generator<string> {
    const seen = new Set([path]);
    const isWaiting = this.texts.watchMisses();
    yield* this.walk([path], MAX_DEPTH, seen, hints);
    if (isWaiting()) return;
    const { index } = this.texts;
    const prefixes = nearestFirst(PREFIX_HEADERS.flatMap((name) => index.namedLike(name)).filter(isHeader), path).slice(
      0,
      1,
    );
    const headers = [...(isHeader(path) ? [] : this.pairedHeaders(path)), ...prefixes].filter(
      (each) => !seen.has(each),
    );
    for (const header of headers) seen.add(header);
    yield* headers;
    const includers = isHeader(path)
      ? nearestFirst(
          index.namedLike(path).filter((each) => !isHeader(each)),
          path,
        ).slice(0, 1)
      : [];
    yield* this.walk([...includers, ...headers], MAX_DEPTH_BEFORE, seen, hints);
  }

  /** Headers that share a file's stem, for when no `#include` resolves to them. */
  pairedHeaders(path: string): string[] {
    const headers = this.texts.index.namedLike(path).filter((other) => isHeader(other) && other !== path);
    return nearestFirst(headers, path).slice(0, 2);
  }
}
