/** How a type's members are used across all of its code. */

import type { Member, Routine } from "../code/declarations.ts";
import { identifierList, identifiersIn } from "../code/names.ts";
import { append, memoize } from "../collections.ts";
import type { Access, Trace } from "../flow/trace.ts";
import { spansWithin } from "../text/span.ts";
import type { TypeModel } from "./type-model.ts";

export interface Use extends Access {
  trace: Trace;
}

const routinesByWord = memoize((type: TypeModel) => {
  const index = new Map<string, Routine[]>();
  for (const routine of type.routines) {
    const start = routine.initializers[0]?.start ?? routine.bodySpan?.start ?? routine.span.end;
    for (const word of identifiersIn(routine.file.code.slice(start, routine.span.end))) append(index, word, routine);
  }
  return index;
});

/** Only routines that spell the name are parsed. */
export function tracesNaming(type: TypeModel, name: string): Trace[] {
  return (routinesByWord(type).get(name) ?? []).map((routine) => type.trace(routine));
}

export function usesOf(binding: Access["binding"], type: TypeModel): Use[] {
  return tracesNaming(type, binding.name).flatMap((trace) =>
    trace.accessesOf(binding).map((access) => ({ ...access, trace })),
  );
}

export function deletes({ expr: { parent } }: Access): boolean {
  return parent?.kind === "unary" && parent.operator === "delete";
}

export function changes({ mode }: Access): boolean {
  return mode === "write" || mode === "update" || mode === "escape";
}

const wordCounts = memoize((type: TypeModel) => {
  const counts = new Map<string, number>();
  for (const { file, span } of type.declarations) {
    const hidden = spansWithin(file.hidden, span).map((each) => file.source.slice(each));
    const text = [file.code.slice(span.start, span.end), ...hidden].join(" ");
    for (const word of identifierList(text)) counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  return counts;
});

/** The name is spelled in the type's text where no trace shows it: on another object, in a nested type or a string. */
export function hasUntracedUse(member: Member, type: TypeModel): boolean {
  const traced = tracesNaming(type, member.name).flatMap((trace) => [
    ...trace.bindings.values(),
    ...trace.locals.map(({ local }) => local),
  ]);
  const parameters = type.routines.flatMap((routine) => routine.parameters);
  const explained = [...traced, ...parameters].filter((binding) => binding.name === member.name).length;
  const asType =
    member.type.name === member.name
      ? type.members.filter((each) => each.type.name === member.name).length +
        parameters.filter((each) => each.type.name === member.name).length
      : 0;
  return (wordCounts(type).get(member.name) ?? 0) > explained + asType + 1;
}
