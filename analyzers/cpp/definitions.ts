/** The macros that a file defines, read from its text. */
import { groupBy, memoize } from "../collections.ts";
import type { SourceText } from "../text/source-text.ts";

export interface Macro {
  name: string;
  /** Absent where it takes no parentheses. */
  parameters: string[] | undefined;
  body: string;
}

interface Directive extends Macro {
  at: number;
  undefines: boolean;
}

const DIRECTIVE = /^[ \t]*#[ \t]*(define|undef)[ \t]+(\w+)(?:\(([^)]*)\))?(.*(?:(?<=\\[ \t]{0,8})\n.*)*)/gm;

const directivesIn = memoize(({ text }: SourceText) => {
  const directives = [...text.matchAll(DIRECTIVE)].map(
    ({ 1: keyword, 2: name = "", 3: list, 4: body = "", index }): Directive => ({
      name,
      parameters: list === undefined ? undefined : (list.match(/\w*\.\.\.|\w+/g) ?? []),
      body: body.replace(/\\[ \t]*\n/g, " ").trim(),
      at: index,
      undefines: keyword === "undef",
    }),
  );
  return groupBy(directives, ({ name }) => name);
});

/** The definitions that may be in force at an offset, or at the file's end. Several are the branches of an `#if`. */
export function definitionsIn(source: SourceText, name: string, offset = Number.POSITIVE_INFINITY): Macro[] {
  const earlier =
    directivesIn(source)
      .get(name)
      ?.filter(({ at }) => at < offset) ?? [];
  const last = earlier.findLastIndex(({ undefines }) => undefines);
  // An `#undef` under an `#if` leaves the definition before it in force for other builds.
  const isConditional =
    last > 0 && /^[ \t]*#[ \t]*if/m.test(source.text.slice(earlier[last - 1]?.at, earlier[last]?.at));
  return (isConditional ? earlier : earlier.slice(last + 1)).filter(({ undefines }) => !undefines);
}

/** The definition that every build has. */
export function agreed(definitions: readonly Macro[]): Macro | undefined {
  const spelling = ({ parameters, body }: Macro): string => `${parameters} ${body.replace(/\s+/g, " ")}`;
  return new Set(definitions.map(spelling)).size === 1 ? definitions[0] : undefined;
}
