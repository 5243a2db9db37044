/** How a type's members are used across all of its code. */

import { memoizeByText, type Routine } from "../code/declarations.ts";
import { lastName } from "../code/expressions.ts";
import { identifiersIn } from "../code/names.ts";
import { append, memoize } from "../collections.ts";
import { FREEING_MACRO, FREES, RELEASES } from "../cpp/library.ts";
import type { Surroundings, TypeModel } from "../model/type-model.ts";
import type { Use } from "./effects.ts";
import type { Access, Trace } from "./trace.ts";
import { traceOf } from "./tracer.ts";

const ASSIGNED = /(?:(?<![\p{L}\d_])[\p{L}\d_]+|\([^;{}=]{0,200}\))\s*(?:\?\?)?=(?!=)/gu;

/** A method before it is parsed. */
export interface Method {
  routine: Routine;
  /** Its body, without comments. */
  text: string;
  type: TypeModel | undefined;
  project: Surroundings;
}

const wordsIn = memoizeByText(({ initializers, bodySpan, span, file }) => {
  const start = initializers[0]?.start ?? bodySpan?.start ?? span.end;
  return identifiersIn(file.code.slice(start, span.end));
});

const routinesByWord = memoize((type: TypeModel) => {
  const index = new Map<string, Routine[]>();
  for (const routine of type.routines) for (const word of wordsIn(routine)) append(index, word, routine);
  return index;
});

export function routinesNaming(type: TypeModel, name: string): Routine[] {
  return routinesByWord(type).get(name) ?? [];
}

/** The words before each `=`: a name, or the names of a tuple. */
const assignedIn = memoizeByText(({ file, span }) =>
  identifiersIn(file.code.slice(span.start, span.end).match(ASSIGNED)?.join(" ") ?? ""),
);

/** Told from its text, so that a method which only reads the name need not be parsed. */
export function mayAssign(routine: Routine, name: string): boolean {
  return routine.form !== "method" || assignedIn(routine).has(name);
}

/** Only routines that spell the name are parsed. */
export function tracesNaming(type: TypeModel, name: string, wants = (_: Routine): boolean => true): Trace[] {
  return routinesNaming(type, name)
    .filter(wants)
    .map((routine) => traceOf(type, routine));
}

export function usesOf(binding: Access["binding"], type: TypeModel, wants?: (routine: Routine) => boolean): Use[] {
  return tracesNaming(type, binding.name, wants).flatMap((trace) =>
    trace.accessesOf(binding).map((access) => ({ ...access, trace })),
  );
}

/** It frees what the C++ variable points to, or gives up its share of that. */
export function frees({ expr }: Pick<Access, "expr">): boolean {
  const { parent } = expr;
  if (parent?.kind === "cast" || (parent?.kind === "index" && parent.object === expr)) return frees({ expr: parent });
  if (parent?.kind === "member") return parent.operator === "->" && RELEASES.has(parent.name);
  if (parent?.kind === "call") {
    const name = lastName(parent.callee) ?? "";
    // Another object's `close(name)` is not the C library's.
    const isMethod = parent.callee.kind === "member" && name === "close";
    return !isMethod && (FREES.has(name) || FREEING_MACRO.test(name));
  }
  return parent?.kind === "unary" && parent.operator === "delete";
}

export function deletes({ expr: { parent } }: Access): boolean {
  return parent?.kind === "unary" && parent.operator === "delete";
}

export const destructorOf: (type: TypeModel) => Trace | undefined = memoize((type) => {
  const destructor = type.routines.find(({ form, bodySpan }) => form === "destructor" && bodySpan);
  return destructor && traceOf(type, destructor);
});

export function changes({ mode }: Access): boolean {
  return mode === "write" || mode === "update" || mode === "escape";
}
