/** Makes the object that a C# member waits for, as its constructor makes those of the members beside it. */

import { namedType } from "../../code/code.ts";
import type { Member } from "../../code/declarations.ts";
import { only } from "../../collections.ts";
import type { Fixes } from "../../fixes/starting-value.ts";
import { storeInConstructor } from "../../fixes/store.ts";
import type { Assignment, Trace } from "../../flow/trace.ts";
import { code } from "../../rule.ts";
import type { Unset } from "../../table/unset.ts";

const MIN_SIBLINGS = 2;

/** `Clock` for `IClock`. */
function implementationOf({ type: { name, args } }: Pick<Member, "type">): string | undefined {
  return /^I[A-Z]/.test(name) && args.length === 0 ? name.slice(1) : undefined;
}

/** The parameter in `Clock = new Clock(parameter)`, where the member is an `IClock`. */
function givenIn(trace: Trace, { binding, value }: Assignment): string | undefined {
  const isImplementation = !!binding && value?.kind === "create" && value.type?.name === implementationOf(binding);
  const given = isImplementation ? trace.bindingOf(only(value.args)?.value) : undefined;
  return given?.kind === "parameter" ? given.name : undefined;
}

export function makeLikeSiblings({ type, member, leaving }: Unset): Fixes | undefined {
  const [trace, name] = [only(leaving), implementationOf(member)];
  if (type.language !== "csharp" || !trace || !name) return undefined;
  const given = trace.assignments.flatMap((each) => givenIn(trace, each) ?? []);
  const parameter = trace.routine.parameters.find((each) => each.name === only([...new Set(given)]));
  const { model } = trace.resolve(namedType([name]));
  if (given.length < MIN_SIBLINGS || !parameter || !model || model.has("abstract")) return undefined;
  const implementsIt = model.declaration.bases.some((base) => base.type.key === member.type.key);
  const takesIt = model.constructors.some(
    ({ visibility, parameters }) => visibility === "public" && only(parameters)?.type.key === parameter.type.key,
  );
  const isOpen = model.declaration.visibility === "public" && model.declaration.typeParameters.length === 0;
  const edits =
    implementsIt && takesIt && isOpen && storeInConstructor(trace, member, `new ${name}(${parameter.name})`);
  const condition = `If ${code(member.name)} should be made like the members beside it`;
  return edits
    ? { constructed: edits, declared: member.file === trace.file ? edits : undefined, condition }
    : undefined;
}
