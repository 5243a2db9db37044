/** Where a C# type's text spells a member's name although no trace accounts for it. */

import type { Member, SourceFile } from "../code/declarations.ts";
import { canonicalName, identifiersIn } from "../code/names.ts";
import { append, memoize } from "../collections.ts";
import type { TypeModel } from "../model/type-model.ts";
import { type Span, spansWithin } from "../text/span.ts";
import { tracesNaming } from "./member-uses.ts";
import type { Trace } from "./trace.ts";

export interface Spelling extends Span {
  file: SourceFile;
}

const CONTEXT_LENGTH = 200;

export function spellingsIn(file: SourceFile, span: Span): Map<string, Spelling[]> {
  const spellings = new Map<string, Spelling[]>();
  for (const word of file.code.slice(span.start, span.end).matchAll(/@?[A-Za-z_\u00aa-\uffff][\w\u00aa-\uffff]*/g)) {
    const start = span.start + word.index;
    append(spellings, canonicalName(word[0]), { file, start, end: start + word[0].length });
  }
  return spellings;
}

export function codeAround({ file, start, end }: Spelling): { before: string; after: string } {
  return {
    before: file.code.slice(Math.max(0, start - CONTEXT_LENGTH), start),
    after: file.code.slice(end, end + CONTEXT_LENGTH),
  };
}

const spellingsByPart = memoize((type: TypeModel) =>
  type.declarations.map(({ file, span }) => spellingsIn(file, span)),
);

export function spellingsOf(name: string, type: TypeModel): Spelling[] {
  return spellingsByPart(type).flatMap((part) => part.get(name) ?? []);
}

const hiddenWords = memoize((type: TypeModel) =>
  identifiersIn(
    type.declarations
      .flatMap(({ file, span }) => spansWithin(file.hidden, span).map((each) => file.source.slice(each)))
      .join(" "),
  ),
);

/** Named in a dropped `#if` branch, where anything may happen to it. */
export function isNamedOutOfSight({ name }: Member, type: TypeModel): boolean {
  return hiddenWords(type).has(name);
}

function keyOf(file: SourceFile, { end }: Span): string {
  return `${file.path}:${end}`;
}

const declaredNames = memoize((type: TypeModel) => {
  const members = type.members.map(({ file, nameSpan }) => keyOf(file, nameSpan));
  const parameters = type.routines.flatMap(({ file, parameters }) =>
    parameters.map(({ nameSpan }) => keyOf(file, nameSpan)),
  );
  return new Set([...members, ...parameters]);
});

const tracedNames = memoize((trace: Trace) => {
  const names = new Map<string, string[]>();
  for (const [node, { name }] of trace.bindings) append(names, name, keyOf(trace.file, node));
  for (const { local } of trace.locals) append(names, local.name, keyOf(trace.file, local.nameSpan));
  return names;
});

/** The name on another object, in an object initializer, in a nested type or in a string. */
export function untracedSpellings({ name }: Member, type: TypeModel): Spelling[] {
  const traced = new Set(tracesNaming(type, name).flatMap((trace) => tracedNames(trace).get(name) ?? []));
  return spellingsOf(name, type).filter((spelling) => {
    const key = keyOf(spelling.file, spelling);
    return !traced.has(key) && !declaredNames(type).has(key);
  });
}
