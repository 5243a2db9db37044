/** What releases each member, through helpers too. */
import type { Expr, Local } from "../code/code.ts";
import { isStatic, type Member, memoizeByText } from "../code/declarations.ts";
import { isLiteral, lastName } from "../code/expressions.ts";
import { wordsOf } from "../code/names.ts";
import { memoize, only } from "../collections.ts";
import { ENDING_WORDS, RELEASER_OF } from "../cpp/resources.ts";
import { MARKS_A_TEST } from "../csharp/frameworks.ts";
import { DISPOSAL_METHOD, DISPOSES } from "../csharp/resources.ts";
import { calleesOf } from "../flow/calls.ts";
import { type Use, usesReached } from "../flow/effects.ts";
import { destructorOf, frees, usesOf } from "../flow/member-uses.ts";
import type { Access, Trace } from "../flow/trace.ts";
import { traceOf } from "../flow/tracer.ts";
import { classOfValue } from "../flow/value-types.ts";
import { scalarOfMember } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import { contains } from "../text/span.ts";
import { filesOf } from "./outside-writes.ts";
import { tracesIn } from "./users.ts";
import { holdsPointers } from "./values.ts";

export const MAX_HELPERS = 3;

const RELEASERS = new Set(RELEASER_OF.values());
const RELEASING_WORD = /delete|free|destroy|close|release|unref|dealloc|dispose|drop/i;

/** The expression that stands for the same thing, through casts and `*`. */
export function handedAs(node: Expr): Expr {
  const { parent } = node;
  const isSame = parent?.kind === "cast" || (parent?.kind === "unary" && parent.operator === "&");
  return parent && isSame ? handedAs(parent) : node;
}

function endsByName(name: string): boolean {
  const words = wordsOf(name);
  return RELEASERS.has(name) || (words[0] !== "log" && words.some((word) => ENDING_WORDS.has(word)));
}

/** It ends what the variable holds: itself, or through a helper that it is given to. */
export function releases(trace: Trace, access: Access, depth = 0): boolean {
  const node = handedAs(access.expr);
  const { parent } = node;
  const isCpp = trace.file.language === "cpp";
  if (isCpp ? frees(access) : parent?.kind === "member" && DISPOSES.test(parent.name)) return true;
  const call = parent?.kind === "call" ? trace.calls.find(({ expr }) => expr === parent) : undefined;
  const index = call?.expr.args.findIndex(({ value }) => value === node) ?? -1;
  if (!call || index < 0) return false;
  const helper = only(calleesOf(trace, call));
  const parameter = helper?.understood ? helper.routine.parameters[index] : undefined;
  if (!helper || !parameter) return endsByName(call.name);
  return depth < MAX_HELPERS && helper.accessesOf(parameter).some((each) => releases(helper, each, depth + 1));
}

/** It releases the variable, or what is reached through it, as in `delete *it` and `entry.Value.Dispose()`. */
function releasesThrough(trace: Trace, access: Access): boolean {
  const isInside = (node: Expr | undefined): node is Expr =>
    node?.kind === "index" ||
    (node?.kind === "unary" && node.operator === "*") ||
    (node?.kind === "call" && (node.args.length === 0 || /^exchange$/i.test(lastName(node.callee) ?? ""))) ||
    (node?.kind === "member" && /^(second|Value|front|back|value)$/.test(node.name));
  for (let node: Expr | undefined = access.expr; node; node = isInside(node.parent) ? node.parent : undefined)
    if (releases(trace, { ...access, expr: node })) return true;
  return false;
}

/** `var held = member; member = null; held.Dispose();`, or `if (member is IDisposable held) held.Dispose();` */
function releasesByLocal({ trace, expr }: Use): boolean {
  const test = handedAs(expr).parent;
  const pattern = test?.kind === "binary" && test.operator === "is" ? test.right : undefined;
  const holdsIt = (local: Local): boolean =>
    local.value ? contains(local.value, expr) : !!pattern && contains(pattern, local.nameSpan);
  return (
    expr.parent?.kind !== "member" &&
    trace.accesses.some((each) => each.binding.kind === "local" && holdsIt(each.binding) && releases(trace, each))
  );
}

/** A C++ string or container gives back what it holds by itself, whatever a function that it is passed to is called. */
export function releasesItself(member: Member, scope: Pick<Trace, "resolve">): boolean {
  const { type, model } = scope.resolve(member.type);
  const isObject = type.shape === "value" && (model ? model.routines.length > 0 : type.path[0] === "std");
  return member.file.language === "cpp" && isObject && !type.key.includes("*");
}

export function releaseIn(start: Trace, member: Member): Use | undefined {
  // A routine that goes through a container, and releases something other than a member, releases what that holds.
  const releasesElement = ({ trace }: Use): boolean =>
    ((!!trace.type && holdsPointers(member, trace.type)) ||
      (trace.file.language === "csharp" && (member.type.args.length > 0 || member.type.shape === "array"))) &&
    trace.accesses.some((each) => each.binding.kind === "local" && releasesThrough(trace, each));
  const uses = usesReached(start, member);
  const release =
    uses.find((use) => releasesThrough(use.trace, use) || releasesByLocal(use)) ?? uses.find(releasesElement);
  return release && !releasesItself(member, start) ? release : undefined;
}

/** The routines that end an object: a C++ destructor, or the methods that a C# type's disposal is spread over. */
export const endingsOf: (type: TypeModel) => Trace[] = memoize((type) => {
  if (type.language === "cpp") return [destructorOf(type) ?? []].flat();
  const methods = type.routines.filter((each) => each.form === "method" && each.bodySpan && !isStatic(each));
  return methods
    .filter(({ name }) => DISPOSAL_METHOD.test(name.replace(/.*\./, "")))
    .filter(({ attributes }) => !attributes.some((each) => MARKS_A_TEST.test(each)))
    .map((each) => traceOf(type, each));
});

/** It declares a destructor whose body is out of sight. */
export function hasUnseenDestructor(type: TypeModel): boolean {
  return (
    type.routines.some((each) => each.form === "destructor" && !each.modifiers.has("default")) && !destructorOf(type)
  );
}

/** A C library's function ends the handle, as in `sqlite3_close(db_)` and `glDeleteTextures(1, &id_)`. */
function endsHandle({ trace, expr, binding }: Use): boolean {
  const node = handedAs(expr);
  const call = trace.calls.find((each) => each.expr === node.parent && each.receiver !== "other");
  if (!call || !trace.type || binding.kind !== "member" || calleesOf(trace, call).length > 0) return false;
  const isAlone = call.expr.args.every(({ value }) => value === node || isLiteral(value));
  return isAlone && endsByName(call.name) && !!scalarOfMember(binding, trace.type);
}

/** Where the destructor frees a member, or the things in it. */
export function freeingOf(member: Member, type: TypeModel): Use | undefined {
  const destructor = destructorOf(type);
  const freesElement = ({ trace }: Use): boolean =>
    holdsPointers(member, type) &&
    [...trace.statements.keys()].some((each) => /\b(delete|free|release|drop)\b/i.test(trace.text(each)));
  return (
    destructor && usesReached(destructor, member).find((use) => frees(use) || endsHandle(use) || freesElement(use))
  );
}

/** The destructor gives up a share of it, so to store it is not enough: a share has to be taken first. */
export function isShareCounted(member: Member, type: TypeModel): boolean {
  const freeing = member.type.shape === "pointer" ? freeingOf(member, type) : undefined;
  return freeing?.expr.parent?.kind === "member";
}

export const mayRelease = memoizeByText(({ file, span }) => RELEASING_WORD.test(file.code.slice(span.start, span.end)));

/** Where routines other than the type's ending release the member. */
export function releasesElsewhere(member: Member, type: TypeModel): Use[] {
  return usesOf(member, type, mayRelease).filter(
    (each) => !endingsOf(type).includes(each.trace) && releases(each.trace, each),
  );
}

/** A routine in the type's files frees the member of some such object, as `delete rep_->block` does for its owner. */
export function isFreedFromOutside(member: Member, type: TypeModel): boolean {
  const isShut = member.visibility === "private" && type.declaration.friends.length === 0;
  if (type.language !== "cpp" || isShut) return false;
  const spelling = new RegExp(`(\\.|->)${member.name}\\b`);
  const mayFreeIt = (text: string): boolean => spelling.test(text) && RELEASING_WORD.test(text);
  const freesIt = (trace: Trace, { expr: { parent } }: Access): boolean =>
    parent?.kind === "member" &&
    parent.name === member.name &&
    frees({ expr: parent }) &&
    (classOfValue(trace, parent.object) ?? type) === type;
  return filesOf(type)
    .filter(({ code }) => spelling.test(code))
    .flatMap((file) => tracesIn(file, type, ({ start, end }) => mayFreeIt(file.code.slice(start, end))))
    .some((trace) => trace.accesses.some((access) => freesIt(trace, access)));
}

export const releasedBy: (type: TypeModel) => Member[] = memoize((type) =>
  type.state.filter((member) => endingsOf(type).some((each) => releaseIn(each, member))),
);

/** The names of the calls in the type's ending that the member takes part in. */
export function endingUsesOf(member: Member, type: TypeModel): string[] {
  return endingsOf(type)
    .flatMap((ending) => usesReached(ending, member))
    .flatMap(({ trace, expr }) => trace.calls.filter((call) => contains(call.expr, expr)).map(({ name }) => name));
}
