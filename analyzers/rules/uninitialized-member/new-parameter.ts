/** Gives a C# constructor the parameter that a member waits for, where no code would have to pass it. */
import type { Member } from "../../code/declarations.ts";
import { canonicalName, identifiersIn, wordsOf } from "../../code/names.ts";
import { only } from "../../collections.ts";
import { writtenTypeOf } from "../../fixes/members.ts";
import type { Fixes } from "../../fixes/starting-value.ts";
import { hasComment, isPlainCode } from "../../fixes/statements.ts";
import { storeInConstructor } from "../../fixes/store.ts";
import type { Trace } from "../../flow/trace.ts";
import { isTestCode } from "../../model/test-code.ts";
import { code } from "../../rule.ts";
import { isClosed, type Unset } from "../../table/unset.ts";
import { makingsOf, usersOf } from "../../table/users.ts";
import { insert } from "../../text/edits.ts";

function parameterName({ name }: Member): string {
  const words = wordsOf(name).map((word, index) => (index === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1)));
  return canonicalName(`@${words.join("")}`);
}

/** It stores its parameters, and can take one more at the end. */
function takesMore(trace: Trace): boolean {
  const { routine, file } = trace;
  const last = routine.parameters.at(-1);
  const storesOne = trace.assignments.some(
    ({ binding, value }) => binding?.kind === "member" && trace.sourceOf(value)?.kind === "parameter",
  );
  const isPlain = isPlainCode(file, routine.parametersSpan) && !hasComment(file, routine.parametersSpan);
  return !!last && !last.optional && last.modifier !== "params" && !routine.primary && storesOne && isPlain;
}

export function addParameter({ type, member, leaving, setting }: Unset): Fixes | undefined {
  const trace = only(leaving);
  const isChainedTo = type.constructors.some(({ initializers }) => initializers[0]?.target.name === "this");
  if (type.language !== "csharp" || !trace || setting.length > 0 || isChainedTo || !takesMore(trace)) return undefined;
  const [name, written, last] = [parameterName(member), writtenTypeOf(member), trace.routine.parameters.at(-1)];
  const isOwn = type.owns(member) && isClosed(member) && member.file === trace.file && !member.value;
  // A public constructor cannot take a type that is less visible than itself.
  const isHidden = (each: Member["type"]): boolean => {
    const visibility = type.resolve(each).model?.declaration.visibility;
    return (!!visibility && visibility !== "public") || each.args.some(isHidden);
  };
  if (!isOwn || !written || !last || name === member.name || isHidden(member.type)) return undefined;
  const isTaken = identifiersIn(trace.text(trace.routine.span)).has(name);
  // A test framework calls the constructor, and would have nothing to pass.
  if (isTaken || isTestCode(trace.file) || !usersOf(type).areInSight || makingsOf(type).length > 0) return undefined;
  const { source } = trace.file;
  const separator = source.startsLine(last.span.start) ? `,\n${source.indentAt(last.span.start)}` : ", ";
  const store = storeInConstructor(trace, member, name);
  const edits = store && [
    insert(last.span.end, `${separator}${written}${member.type.nullable ? "?" : ""} ${name}`),
    ...store,
  ];
  return (
    edits && {
      declared: edits,
      constructed: edits,
      condition: `If whoever makes a ${code(type.name)} should pass ${code(name)}`,
    }
  );
}
