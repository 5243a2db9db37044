/** What the settings' `ignore` and the `.gitattributes` files say of a path, within a bound on the work. */
import { cached, lazy } from "../../../analyzers/collections.ts";
import { paced, pacedEach } from "../pace.ts";
import type { Matcher } from "./glob.ts";

/** A few seconds. Ordinary patterns take a few hundred steps for a path. */
const MAX_STEPS = 50_000_000;
const MORE_STEPS_PER_PATH = 50_000;
/** Nothing else can run during one match. */
const MAX_STEPS_PER_MATCH = 2_000_000;
/** A `.gitattributes` further down is not read. */
const MAX_FOLDER_DEPTH = 64;
const LINGUIST = /^(-|!)?linguist-(generated|vendored)(?:=(\w+))?$/;

export class PatternsTooSlow extends Error {
  constructor() {
    super("the patterns that say what to ignore take too long");
  }
}

interface Pattern {
  text: string;
  takesFolders: boolean;
  matches?: Matcher;
}

export interface Attributes {
  generated?: boolean;
  vendored?: boolean;
}

interface AttributeLine extends Pattern {
  says: Attributes;
}

function parseAttributes(text: string): AttributeLine[] {
  const lines = text.split("\n").filter((line) => line.includes("linguist-"));
  return lines.map((line) => {
    const [, quoted, plain, rest = ""] = /^(?:"([^"]+)"|([^#\s]\S*))(.*)/.exec(line.trim()) ?? [];
    const says = rest.split(/\s+/).flatMap((word) => {
      const [, sign, kind, value] = LINGUIST.exec(word) ?? [];
      return kind ? [[kind, sign === "!" ? undefined : !sign && value !== "false"]] : [];
    });
    return { text: quoted ?? plain ?? "", takesFolders: false, says: Object.fromEntries(says) };
  });
}

export class Patterns {
  private readonly configured: (Pattern & { isException: boolean })[];
  private readonly read: (path: string) => Promise<string | undefined>;
  private readonly attributeFiles = new Map<string, Promise<AttributeLine[]>>();
  /** Most repositories have no pattern, and need not load the libraries. */
  private readonly glob = lazy(() => import("./glob.ts"));
  private stepsLeft = MAX_STEPS;
  private stepsInMatch = 0;

  constructor(ignore: readonly string[], read: (path: string) => Promise<string | undefined>) {
    this.read = read;
    this.configured = ignore.map((pattern) => ({
      text: pattern.replace(/^!/, ""),
      takesFolders: true,
      isException: pattern.startsWith("!"),
    }));
  }

  private readonly spend = (steps: number): void => {
    this.stepsLeft -= steps;
    this.stepsInMatch += steps;
    if (this.stepsLeft < 0 || this.stepsInMatch > MAX_STEPS_PER_MATCH) throw new PatternsTooSlow();
  };

  private async matching<P extends Pattern>(patterns: readonly P[], path: string): Promise<P[]> {
    if (patterns.length === 0) return [];
    const { matcher } = await this.glob();
    const found: P[] = [];
    await pacedEach(patterns, (pattern) => {
      this.stepsInMatch = 0;
      this.spend(1);
      pattern.matches ??= matcher(pattern.text, pattern.takesFolders, this.spend);
      if (pattern.matches(path)) found.push(pattern);
    });
    return found;
  }

  /** Whether the settings ignore a path, or bring it back. The last pattern that matches decides. */
  async ignores(path: string): Promise<boolean | undefined> {
    this.stepsLeft += MORE_STEPS_PER_PATH;
    const last = (await this.matching(this.configured, path)).at(-1);
    return last && !last.isException;
  }

  private linesAt(folder: string): Promise<AttributeLine[]> {
    return cached(this.attributeFiles, folder, async () => {
      const text = await this.read(`${folder}.gitattributes`);
      return text ? paced(() => parseAttributes(text)) : [];
    });
  }

  /** The deepest and last line that speaks of the path decides. */
  async attributesOf(path: string): Promise<Attributes> {
    const starts = await paced(() => [...path.matchAll(/^|(?<=\/)/g)].slice(0, MAX_FOLDER_DEPTH));
    const files = await Promise.all(starts.map(({ index }) => this.linesAt(path.slice(0, index))));
    const attributes: Attributes = {};
    for (const [depth, lines] of files.entries()) {
      for (const { says } of await this.matching(lines, path.slice(starts[depth]?.index)))
        Object.assign(attributes, says);
    }
    return attributes;
  }
}
