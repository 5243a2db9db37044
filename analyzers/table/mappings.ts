/** The places where a routine fills an object of one type from the namesakes of another. */
import { type Expr, type ExprOf, namedType, type Stmt, type TypeRef } from "../code/code.ts";
import { isReadOnly, isStatic, type Member, type Routine } from "../code/declarations.ts";
import { lastName, operandsOf, someWithin } from "../code/expressions.ts";
import { identifierList, plainName, sameName } from "../code/names.ts";
import { groupBy, memoize } from "../collections.ts";
import { mayChange } from "../flow/actions.ts";
import { maySet, usesReached } from "../flow/effects.ts";
import { accepts } from "../flow/overloads.ts";
import type { Access, Assignment, Binding, Trace } from "../flow/trace.ts";
import { traceOf } from "../flow/tracer.ts";
import { isOpenToOutside } from "../flow/unknowns.ts";
import { classOfValue, typeFilledBy, writtenTypeOfValue } from "../flow/value-types.ts";
import { sameType } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import type { Span } from "../text/span.ts";
import { copyIn } from "./copies.ts";
import { carriedName, MIN_NAMESAKE_LINES } from "./namesake-lines.ts";

interface Store {
  name: string;
  span: Span;
  value: Expr;
  statement: Stmt | undefined;
}

/** `name = source.name`, as a statement or as an entry of an initializer. */
export interface MappingLine extends Store {
  /** The `source.name` in its value, or the bare `name` of the routine's own object. */
  read: ExprOf<"member" | "name">;
}

/** An object that a mapping reads, with the lines that read it. */
export interface Source {
  /** Absent for the routine's own object. */
  object: Expr | undefined;
  lines: MappingLine[];
}

export interface Mapping extends Source {
  trace: Trace;
  target: TypeRef;
  /** The source that most lines read, which is the mapping's own, and then the others. */
  sources: Source[];
  /** The initializer that holds the lines, where they are no statements. */
  list: ExprOf<"list"> | undefined;
  /** What makes the target, where the routine does. */
  creation: ExprOf<"create"> | undefined;
  /** The routine fills its own object. */
  isOwn: boolean;
}

/** A variable, or what is reached from one through members and indexes. */
function isPath(trace: Trace, node: Expr): boolean {
  return !!trace.bindingOf(node) || ((node.kind === "member" || node.kind === "index") && isPath(trace, node.object));
}

/** The namesake that a value is made from. */
function namesakeRead(trace: Trace, name: string, node: Expr): MappingLine["read"] | undefined {
  if ((node.kind === "member" || node.kind === "name") && carriedName(node.name) === plainName(name)) {
    const binding = trace.bindingOf(node);
    const isOfAnObject = binding
      ? binding.kind === "member" && !isStatic(binding)
      : node.kind === "member" && isPath(trace, node.object);
    if (isOfAnObject) return node;
  }
  return operandsOf(node)
    .map((each) => namesakeRead(trace, name, each))
    .find(Boolean);
}

function objectOf(trace: Trace, read: MappingLine["read"]): Expr | undefined {
  return read.kind === "member" && !trace.bindingOf(read) ? read.object : undefined;
}

/** Two lambdas may each have a variable of one name. */
function keyOfObject(trace: Trace, object: Expr | undefined): Binding | string | undefined {
  return object && (trace.bindingOf(object) ?? trace.text(object));
}

function sourcesOf(trace: Trace, stores: readonly Store[]): Source[] {
  const all = stores.flatMap((store) => {
    const read = namesakeRead(trace, store.name, store.value);
    return read ? [{ ...store, read }] : [];
  });
  return [...groupBy(all, ({ read }) => keyOfObject(trace, objectOf(trace, read))).values()]
    .map((lines) => ({ object: lines[0] && objectOf(trace, lines[0].read), lines }))
    .sort((a, b) => b.lines.length - a.lines.length);
}

/** To find a type may cost files, so `targetOf` is asked only where there is a mapping. */
function mappingOf(
  trace: Trace,
  stores: readonly Store[],
  targetOf: () => TypeRef | undefined,
  form: Partial<Pick<Mapping, "list" | "creation" | "isOwn">> = {},
): Mapping[] {
  const sources = stores.length >= MIN_NAMESAKE_LINES ? sourcesOf(trace, stores) : [];
  const [main] = sources;
  const target = main && main.lines.length >= MIN_NAMESAKE_LINES ? targetOf() : undefined;
  return main && target
    ? [{ ...main, trace, target, sources, list: undefined, creation: undefined, isOwn: false, ...form }]
    : [];
}

function storesOf(assignments: readonly Assignment[]): Store[] {
  return assignments.flatMap(({ target, value, span, statement }) =>
    value ? [{ name: lastName(target) ?? "", value, span, statement }] : [],
  );
}

/** A routine that fills its own object from a parameter of another type. */
function conversionIn(trace: Trace): Mapping[] {
  const { type, assignments } = trace;
  const stores = storesOf(assignments.filter(({ binding }) => binding?.kind === "member" && !isStatic(binding)));
  return mappingOf(trace, stores, () => type && namedType([type.name]), { isOwn: true }).filter(({ object }) => {
    const source = trace.bindingOf(object);
    return source?.kind === "parameter" && source.type.name !== type?.name;
  });
}

function asCreation(node: Expr | undefined): ExprOf<"create"> | undefined {
  return node?.kind === "create" ? node : undefined;
}

export const mappingsIn: (trace: Trace) => Mapping[] = memoize((trace) => {
  const listed = trace.lists.flatMap((list) => {
    const stores = list.entries.flatMap(({ name, value, start, end }) =>
      name ? [{ name, value, span: { start, end }, statement: undefined }] : [],
    );
    return mappingOf(trace, stores, () => typeFilledBy(trace, list), { list, creation: asCreation(list.parent) });
  });
  const filledBy = ({ target, binding }: Assignment): Expr | undefined =>
    target.kind === "member" && !binding && trace.bindingOf(target.object) ? target.object : undefined;
  const stored = [...groupBy(trace.assignments, (each) => trace.bindingOf(filledBy(each))).values()].flatMap((all) => {
    const object = all[0] && filledBy(all[0]);
    const holder = trace.bindingOf(object);
    const creation = asCreation(holder?.kind === "local" ? holder.value : undefined);
    return object ? mappingOf(trace, storesOf(all), () => writtenTypeOfValue(trace, object), { creation }) : [];
  });
  // A type's own copies are columns of its table.
  return [...listed, ...stored, ...conversionIn(trace)].filter(
    ({ target }) => target.name !== trace.type?.name || !copyIn(trace),
  );
});

export interface Namesakes {
  target: TypeModel;
  source: TypeModel | undefined;
  /** The target's members that the routine could set, and nowhere names. */
  omitted: Member[];
}

export function typeOfSource(trace: Trace, { object }: Source): TypeModel | undefined {
  return object ? classOfValue(trace, object) : trace.type;
}

/** The routine still sets a member of the name, or hands on the source's, in some other way than by a line. */
export function isStillCarried(name: string, { trace, list, isOwn }: Mapping): boolean {
  const isNamed = (node: Expr): boolean => carriedName(lastName(node) ?? "") === plainName(name);
  const isStored = ({ target, binding }: Assignment): boolean =>
    isNamed(target) && (binding ? isOwn && binding.kind === "member" : target.kind === "member");
  const handsItOn = ({ expr }: { expr: ExprOf<"call" | "create"> }): boolean =>
    expr.args.some(({ value }) => someWithin(value, (each) => each.kind !== "name" && isNamed(each)));
  const isArgument = ({ binding, expr }: Access): boolean =>
    binding.kind === "member" && isNamed(expr) && /^(call|create)$/.test(expr.parent?.kind ?? "");
  const own = isOwn && trace.type ? memberNamedLike(trace.type, name) : undefined;
  return (
    !!list?.entries.some((entry) => sameName(entry.name ?? "", name)) ||
    trace.assignments.some(isStored) ||
    [...trace.calls, ...trace.creations].some(handsItOn) ||
    trace.accesses.some(isArgument) ||
    (!!own && (maySet(trace, own) || usesReached(trace, own).some((use) => mayChange(use.trace, use))))
  );
}

function membersOf(type: TypeModel): Member[] {
  return [type, ...type.ancestors].flatMap(({ members }) => members).filter((each) => !isStatic(each));
}

const membersByName = memoize((type: TypeModel) => groupBy(membersOf(type), ({ name }) => plainName(name)));

export function memberNamedLike(type: TypeModel, name: string): Member | undefined {
  const alike = membersByName(type).get(plainName(name));
  return alike?.find((each) => each.name === name) ?? alike?.[0];
}

export const namesakesOf: (mapping: Mapping) => Namesakes | undefined = memoize((mapping) => {
  const { trace, target: written, isOwn, object, creation } = mapping;
  const target = isOwn ? trace.type : trace.resolve({ ...written, shape: "value" }).model;
  if (!target || target.faulty) return undefined;
  const named = new Set(identifierList(trace.text(trace.routine.span)).map(carriedName));
  const isChangeable = (member: Member): boolean =>
    !isReadOnly(member) && member.form !== "event" && !member.type.constant;
  const open = isOwn
    ? target.state.filter(
        (each) => (trace.routine.form === "constructor" || isChangeable(each)) && !maySet(trace, each),
      )
    : membersOf(target).filter((each) => isOpenToOutside(each) && isChangeable(each));
  // The routine's own helpers may carry what it does not.
  const isReadByHelper = ({ name }: Member): boolean => {
    const own = !object && trace.type ? memberNamedLike(trace.type, name) : undefined;
    return !!own && usesReached(trace, own).length > 0;
  };
  const constructors = creation?.args.length ? target.constructors.filter((each) => accepts(each, creation.args)) : [];
  const isGivenAtCreation = (member: Member): boolean =>
    constructors.some((each) => maySet(traceOf(target, each), member));
  const omitted = open.filter(
    (each) => !named.has(plainName(each.name)) && !isReadByHelper(each) && !isGivenAtCreation(each),
  );
  return { target, source: typeOfSource(trace, mapping), omitted };
});

const gettersByName = memoize((type: TypeModel) => {
  const methods = [type, ...type.ancestors].flatMap(({ declaration }) => declaration.routines);
  const getters = methods.filter((each) => each.form === "method" && each.parameters.length === 0 && !isStatic(each));
  return groupBy(getters, ({ name }) => carriedName(name));
});

/** The source's member that is named and typed like one of the target's, or its getter where the mapping reads such. */
export function namesakeIn(mapping: Mapping, member: Member): Member | Routine | undefined {
  const { source } = namesakesOf(mapping) ?? {};
  if (!source) return undefined;
  const key = plainName(member.name);
  const isVisible = (each: Member | Routine): boolean =>
    each.visibility === "public" || (!mapping.object && "kind" in each && source.owns(each));
  const readsGetters = mapping.lines.some(({ read }) => read.parent?.kind === "call" && read.parent.callee === read);
  const candidates = [
    ...(membersByName(source).get(key) ?? []),
    ...((readsGetters && gettersByName(source).get(key)) || []),
  ];
  return candidates.find((each) => isVisible(each) && sameType(typeOfNamesake(each), member.type));
}

export function typeOfNamesake(namesake: Member | Routine): TypeRef {
  return ("kind" in namesake ? namesake.type : namesake.returnType) ?? namedType(["?"]);
}
