/** Which verdicts depend on code that does not parse. */
import type { Routine, SourceFile } from "../code/declarations.ts";
import { identifierList } from "../code/names.ts";
import type { Surroundings, TypeModel } from "../model/type-model.ts";
import { contains, type Span } from "../text/span.ts";
import { reachedFrom } from "./calls.ts";
import { tracesNaming } from "./member-uses.ts";
import { INITIAL, UNKNOWN } from "./state.ts";
import { stateBefore, summaryOf } from "./states.ts";
import type { Trace } from "./trace.ts";
import { traceOf } from "./tracer.ts";
import { unknownsOf, wordsReachedBy } from "./unknowns.ts";

export interface Unread {
  file: SourceFile;
  span: Span;
}

const unreadIn = ({ file, unread }: Trace): Unread[] => unread.map(({ expr }) => ({ file, span: expr }));

/** The code that does not parse and names a finding's subject: in its routine, or else anywhere in its type. */
export function unreadNaming(
  subject: string,
  owner: TypeModel | Surroundings,
  routine: Routine | undefined,
): Unread | undefined {
  const type = "project" in owner ? owner : undefined;
  const names = identifierList(subject);
  const traces = routine ? [traceOf(owner, routine)] : names.flatMap((name) => (type ? tracesNaming(type, name) : []));
  const declarations = type?.declarations.flatMap(({ file, unread }) => unread.map((span) => ({ file, span }))) ?? [];
  return [...traces.flatMap(unreadIn), ...declarations].find(({ file, span }) => {
    const words = wordsReachedBy(type, file.code.slice(span.start, span.end));
    return names.some((name) => words.has(name));
  });
}

/** Whether a member gets its value, or a parameter is used, turns on code that does not parse. */
export function dependsOnUnread(start: Trace, type: TypeModel): boolean {
  const leavesInDoubt = (trace: Trace): boolean =>
    unknownsOf(trace).some(
      ({ cause, point, reaches }) =>
        cause === "unparsed" &&
        type.state.some(
          (member) =>
            reaches(member) &&
            (trace === start && point
              ? stateBefore(trace, member, point) & INITIAL
              : summaryOf(start, member).end & UNKNOWN),
        ),
    );
  const isUnread = (span: Span): boolean => start.unread.some(({ expr }) => contains(expr, span));
  const isUsedOnlyThere = start.routine.parameters.some((parameter) => {
    const accesses = start.accessesOf(parameter);
    return accesses.length > 0 && accesses.every(({ expr }) => isUnread(expr));
  });
  return isUsedOnlyThere || [...reachedFrom(start)].some(leavesInDoubt);
}
