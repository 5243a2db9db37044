/** Whether code that was not analysed may be why a finding was not made. */
import { cached } from "../../../analyzers/collections.ts";
import { fileNameOf, stemOf } from "../../../analyzers/language.ts";
import type { Gap, Review } from "../../review/result.ts";
import type { Analysis } from "../reading/analyse.ts";

/** Past this many in the files of one finding, nobody looks at what each holds. */
const MOST_GAPS_READ = 20;

export interface Whereabouts {
  /** The files that the finding speaks of. A type's other code often lies in files of the same name. */
  paths: readonly string[];
  /** The type's qualified name, where it is known. */
  owner: string | undefined;
}

export function wordsOf(text: string): string[] {
  return text.match(/\w+/g) ?? [];
}

export function simpleNameOf(owner: string | undefined): string | undefined {
  return wordsOf(owner?.replace(/[<`].*/, "") ?? "").at(-1);
}

export class Doubts {
  private readonly analysis: Analysis;
  private readonly lines = new Map<string, Promise<string[]>>();
  private readonly words = new Map<Gap, Promise<Set<string>>>();

  constructor(analysis: Analysis) {
    this.analysis = analysis;
  }

  /** A gap in a neighbouring type is no ground for doubt, unless it has swallowed some of this one. */
  async about({ paths, owner }: Whereabouts, { skipped, unreadContext, gaps }: Review): Promise<boolean> {
    const stems = new Set(paths.map(stemOf));
    const isNearby = ({ path }: { path: string }): boolean => stems.has(stemOf(path));
    if (!this.analysis.hasAllFiles || skipped.some(isNearby) || unreadContext.some(isNearby)) return true;
    const nearby = gaps.filter(isNearby);
    const name = simpleNameOf(owner);
    if (name === undefined || nearby.length > MOST_GAPS_READ) return nearby.length > 0;
    if (gaps.some((gap) => wordsOf(gap.name).includes(name))) return true;
    for (const gap of nearby) if (gap.name === fileNameOf(gap.path) || (await this.wordsIn(gap)).has(name)) return true;
    return false;
  }

  private wordsIn(gap: Gap): Promise<Set<string>> {
    return cached(this.words, gap, async () => {
      const lines = await cached(this.lines, gap.path, () => this.analysis.linesOf(gap.path));
      return new Set(wordsOf(lines.slice(gap.line - 1, gap.endLine).join("\n")));
    });
  }
}
