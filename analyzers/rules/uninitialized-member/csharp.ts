import { isReadOnly, type Member, type Routine } from "../../code/declarations.ts";
import { isDereferenced, isNull, isNullTested } from "../../code/expressions.ts";
import { memoize } from "../../collections.ts";
import { storeInConstructor } from "../../fixes/store.ts";
import { mayWrite } from "../../flow/effects.ts";
import { membersLike, parameterLike } from "../../flow/parameters.ts";
import { isUnconditional } from "../../flow/regions.ts";
import { delegationOf } from "../../flow/run-order.ts";
import type { Access, Trace } from "../../flow/trace.ts";
import { changes, hasUntracedUse, tracesNaming, type Use, usesOf } from "../../model/member-uses.ts";
import { mayBeSetFromOutside } from "../../model/outside-writes.ts";
import { fits, isReferenceType } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { at, atConstructor, atDeclaration, code, type Report } from "../../rule.ts";
import { type Edit, insert } from "../../text/edits.ts";

/** With more than this unset, something out of sight fills the type, or it is a stand-in. */
const MAX_SLIPS = 4;

/** Only the type's own code can set it. */
function isClosed(member: Member): boolean {
  if (member.form === "field") return member.visibility === "private" || member.modifiers.has("readonly");
  return (
    member.form === "property" && !member.getter?.bodySpan && (!member.setter || member.setter.visibility === "private")
  );
}

function isForSerializer({ parameters, visibility, attributes }: Routine): boolean {
  const isSerialization = parameters.some(({ type }) => type.name === "SerializationInfo");
  return isSerialization || attributes.length > 0 || (parameters.length === 0 && visibility !== "public");
}

const tracesOfConstructors = memoize((type: TypeModel): Trace[] => type.constructors.map((each) => type.trace(each)));

/** A constructor that does nothing, beside one that does: something fills the object by reflection. */
const isFilledByReflection = memoize(
  (type: TypeModel): boolean =>
    type.constructors.length > 1 &&
    tracesOfConstructors(type).some(
      (trace) =>
        trace.routine.parameters.length === 0 && trace.routine.initializers.length === 0 && trace.accesses.length === 0,
    ),
);

const closedPropertiesAreMostlySet = memoize((type: TypeModel): boolean => {
  const properties = type.state.filter((each) => each.form === "property" && isClosed(each) && !each.value);
  const set = properties.filter((each) => tracesOfConstructors(type).some((trace) => mayWrite(trace).has(each)));
  return set.length > 0 && set.length * 2 >= properties.length;
});

function storeParameter(trace: Trace, member: Member): Edit[] | undefined {
  const parameter = parameterLike(trace, member.name);
  return parameter && fits(parameter.type, member.type) ? storeInConstructor(trace, member, parameter.name) : undefined;
}

function neverSet(member: Member, type: TypeModel, reads: readonly Use[]): Report | undefined {
  const isReference = isReferenceType(member.type, (written) => type.resolve(written));
  // Calling a method on a struct, or setting one of its fields, changes it in place.
  if (!isReference && !member.type.builtin && reads.some(({ expr }) => isDereferenced(expr))) return undefined;
  const traces = tracesOfConstructors(type);
  if (
    member.form === "field"
      ? reads.length === 0 || member.visibility !== "private"
      : member.modifiers.has("override") || member.modifiers.has("virtual")
  )
    return undefined;
  if (member.form === "property") {
    const isExpected =
      traces.some((trace) => parameterLike(trace, member.name)) ||
      (!member.type.nullable &&
        ((reads.length > 0 && member.type.name !== "bool") || (isReference && closedPropertiesAreMostlySet(type))));
    if (!isExpected || (member.setter && (isFilledByReflection(type) || type.constructors.length === 0)))
      return undefined;
  }
  if (traces.some((trace) => mayWrite(trace).unknown)) return undefined;
  const leaving = traces.filter(({ routine }) => !delegationOf(routine) && !routine.primary);
  const [sole] = leaving;
  const edits = sole && leaving.length === 1 ? storeParameter(sole, member) : undefined;
  return {
    subject: member.name,
    message: `${code(member.name)} is never set`,
    detail: `Nothing in ${code(type.name)} assigns it, so it is always ${isReference || member.type.nullable ? "null" : "its type's default"}.`,
    places: [
      atDeclaration(member, sole?.file === member.file ? edits : undefined),
      ...leaving.map(({ routine }) => atConstructor(routine, "this constructor leaves it unset", edits)),
      ...reads.slice(0, 1).map(({ trace, expr }) => at(trace, expr, "read here")),
    ],
    explains: [member],
  };
}

/** `: this()`, where the parameterless constructor sets the member and this one calls no other. */
function chainToDefault(trace: Trace, setters: readonly Trace[]): Edit[] | undefined {
  const { routine } = trace;
  const target = setters.find((each) => each.routine.parameters.length === 0 && each.routine.initializers.length === 0);
  return target && routine.initializers.length === 0 ? [insert(routine.parametersSpan.end, " : this()")] : undefined;
}

/** The use may depend on which constructor ran: it comes after a look at another member that only constructors set. */
function isBehindFixedState(use: Use): boolean {
  const looksAtFixedState = ({ binding, order }: Access): boolean =>
    order < use.order && binding !== use.binding && binding.kind === "member" && isReadOnly(binding);
  return (
    use.conditional ||
    (!isUnconditional(use) && (use.trace.accesses.some(looksAtFixedState) || use.trace.routine.parameters.length > 0))
  );
}

function forgottenByOne(member: Member, type: TypeModel, uses: readonly Use[]): Report | undefined {
  if (member.type.nullable || isFilledByReflection(type)) return undefined;
  if (uses.some((use) => (changes(use) && use.trace.routine.form !== "constructor") || isNullTested(use.expr)))
    return undefined;
  const traces = tracesOfConstructors(type).filter(({ routine }) => !delegationOf(routine));
  const setters = traces.filter((trace) =>
    trace.assignmentsTo(member).some((each) => isUnconditional(each) && each.value && !isNull(each.value)),
  );
  const unguarded = uses.find(
    (use) => use.trace.routine.form !== "constructor" && isDereferenced(use.expr) && !isBehindFixedState(use),
  );
  const willThrow = unguarded && isReferenceType(member.type, (written) => type.resolve(written));
  // Every other constructor makes sure of it: by creating it, or, where there are several, in any way.
  const creates = setters.every((trace) => trace.assignmentsTo(member)[0]?.value?.kind === "create");
  const isInvariant =
    setters.length === traces.length - 1 &&
    (creates || setters.length > 1) &&
    isReferenceType(member.type, (written) => type.resolve(written));
  const leaving = traces.find((trace) => {
    if (mayWrite(trace).has(member) || isForSerializer(trace.routine) || trace.root.exit || trace.routine.primary)
      return false;
    const parameter = parameterLike(trace, member.name);
    const goesElsewhere = membersLike(type, member.name).some((other) => mayWrite(trace).has(other));
    if (parameter && fits(parameter.type, member.type) && !goesElsewhere) return true;
    // Constructors that each set members of their own make different variants of the type.
    const isVariant = trace.assignments.some(
      ({ binding }) =>
        binding?.kind === "member" &&
        isReadOnly(binding) &&
        !binding.type.builtin &&
        !setters.some((setter) => mayWrite(setter).has(binding)),
    );
    return (willThrow || isInvariant) && !isVariant;
  });
  if (!leaving || setters.length === 0) return undefined;
  const edits = storeParameter(leaving, member) ?? chainToDefault(leaving, setters);
  return {
    subject: member.name,
    message: `This constructor leaves ${code(member.name)} unset`,
    detail: `Another constructor of ${code(type.name)} sets it. ${willThrow ? `After this one it is null, and ${code(unguarded.trace.routine.name)} throws.` : "After this one it keeps its type's default."}`,
    places: [atConstructor(leaving.routine, "this constructor leaves it unset", edits), atDeclaration(member)],
    explains: [member],
  };
}

export function unsetCSharpMembers(type: TypeModel): Report[] {
  const reports = [...unsetMembers(type)];
  return reports.length > MAX_SLIPS ? [] : reports;
}

function* unsetMembers(type: TypeModel): Iterable<Report> {
  for (const member of type.state) {
    if (
      member.value ||
      member.conditional ||
      member.positional ||
      !isClosed(member) ||
      member.modifiers.has("explicit")
    )
      continue;
    const setByAll = tracesOfConstructors(type).every((trace) => mayWrite(trace).has(member));
    if ((setByAll && type.constructors.length > 0) || mayBeSetFromOutside(member, type)) continue;
    if (tracesNaming(type, member.name).some((trace) => !trace.understood)) continue;
    const uses = usesOf(member, type);
    const isNamedForReflection = uses.some(({ mode }) => mode === "mention") && member.form === "field";
    const report = uses.some(changes)
      ? forgottenByOne(member, type, uses)
      : neverSet(
          member,
          type,
          uses.filter(({ mode }) => mode === "read"),
        );
    if (report && !isNamedForReflection && !isWrittenElsewhere(member, type, uses)) yield report;
  }
}

/** Through another instance, an object initializer or a nested type. Read-only members allow none of these. */
function isWrittenElsewhere(member: Member, type: TypeModel, uses: readonly Use[]): boolean {
  const inDroppedBranch = type.declarations.some(({ file }) =>
    file.hidden.some((span) => file.source.slice(span).includes(member.name)),
  );
  if (inDroppedBranch || isReadOnly(member))
    return (
      inDroppedBranch ||
      (!uses.some(changes) && type.declarations.some(({ file }) => file.code.includes(`"${member.name}"`)))
    );
  return hasUntracedUse(member, type);
}
