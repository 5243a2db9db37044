import type { Member } from "../code/declarations.ts";
import { COPYABLE, NUMBER_PATTERN, NUMBERS, SHARES_ON_COPY } from "../cpp/library.ts";
import type { Trace } from "../flow/trace.ts";

export function thisPrefix({ file }: Trace): string {
  return file.language === "cpp" ? "this->" : "this.";
}

/** How to name a member inside a routine, so that no parameter or local hides it. */
export function referenceTo(trace: Trace, { name }: Member): string {
  const variables = [
    ...trace.routine.parameters,
    ...trace.locals.map(({ local }) => local),
    ...trace.bindings.values(),
  ];
  const isHidden = variables.some((variable) => variable.kind !== "member" && variable.name === name);
  return isHidden ? thisPrefix(trace) + name : name;
}

/** An assignment to the member compiles in this routine's body. */
export function isAssignable(trace: Trace, member: Member): boolean {
  const { routine, type } = trace;
  if (trace.file.language === "cpp") {
    return !member.type.constant && ["value", "pointer"].includes(member.type.shape) && !routine.modifiers.has("const");
  }
  const inOwnConstructor = routine.form === "constructor" && type?.owns(member) === true;
  if (member.form !== "property")
    return inOwnConstructor || !(member.modifiers.has("readonly") || type?.has("readonly"));
  const { setter } = member;
  if (!setter) return inOwnConstructor && member.stored;
  return (
    (routine.form === "constructor" || !setter.modifiers.has("init")) &&
    (type?.owns(member) || setter.visibility !== "private")
  );
}

export function isCopyableLibraryType({ name, args }: Member["type"]): boolean {
  const sharesElements = SHARES_ON_COPY.has(name);
  const copyable = (argument: Member["type"]): boolean =>
    argument.builtin ||
    NUMBER_PATTERN.test(argument.name) ||
    NUMBERS.has(argument.name) ||
    argument.shape === "pointer" ||
    /^\d+$/.test(argument.name) ||
    isCopyableLibraryType(argument);
  return sharesElements || (COPYABLE.has(name) && args.every(copyable));
}

/** A C# member's type as its declaration spells it, without a `?`. */
export function writtenTypeOf({ file, span, nameSpan, sharesDeclaration }: Member): string | undefined {
  const head = file.code.slice(Math.max(span.start, nameSpan.start - 200), nameSpan.start);
  return sharesDeclaration ? undefined : /([\w.]+(?:<[^\n]*>)?)\??\s+$/.exec(head)?.[1];
}
