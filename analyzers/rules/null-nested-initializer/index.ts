import type { Entry, Expr, ExprOf } from "../../code/code.ts";
import { isStatic, type Member } from "../../code/declarations.ts";
import { isNull } from "../../code/expressions.ts";
import { DELEGATES } from "../../csharp/library.ts";
import { maySet } from "../../flow/effects.ts";
import { plainAccessOf } from "../../flow/properties.ts";
import type { Trace } from "../../flow/trace.ts";
import { traceOf } from "../../flow/tracer.ts";
import { isReferenceType } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { at, atDeclaration, code, type Report, type Rule } from "../../rule.ts";
import { hasUnseenPart, isWoven, mayBeSetFromOutside } from "../../table/outside-writes.ts";
import { contains } from "../../text/span.ts";
import { canCreate, createInPlace } from "./nested-initializer.ts";

/** Where a member's value lives: in the member, or in the field that its getter does nothing but return. */
function storageOf(owner: TypeModel, member: Member): Member | undefined {
  if (!member.getter?.bodySpan) return member.stored ? member : undefined;
  const getter = traceOf(owner, member.getter);
  const field = getter.bindingOf(plainAccessOf(getter));
  const onlyReturns = getter.understood && getter.accesses.length === 1 && getter.calls.length === 0;
  return onlyReturns && field?.kind === "member" && field.form === "field" && !isStatic(field) ? field : undefined;
}

/** A base constructor may call any override. */
function maySetWhileConstructing(type: TypeModel, member: Member): boolean {
  // An attribute alone sets nothing between the constructor and the braces, but a generator may add code.
  if (type.faulty || hasUnseenPart(type) || (type.has("partial") && mayBeSetFromOutside(member, type))) return true;
  const overrides = type.routines.filter((each) => each.bodySpan && each.modifiers.has("override"));
  return [...type.constructors, ...overrides].some((each) => maySet(traceOf(type, each), member));
}

function startsNull(created: TypeModel, member: Member): boolean {
  const owner = created.declarerOf(member);
  const storage = member.positional || member.modifiers.has("override") ? undefined : storageOf(owner, member);
  if (!storage || (storage.value && !isNull(storage.value)) || isWoven(storage, owner)) return false;
  if ([created, ...created.ancestors].some((type) => maySetWhileConstructing(type, storage))) return false;
  return isReferenceType(member.type, (written) => owner.resolve(written));
}

/** An earlier entry runs an accessor or an `Add`, which may create the member. */
function mayCreate(created: TypeModel, { name }: Entry, member: Member): boolean {
  const earlier = name ? created.member(name) : undefined;
  if (!earlier) return true;
  const owner = created.declarerOf(earlier);
  const storage = storageOf(created.declarerOf(member), member) ?? member;
  return [earlier.getter, earlier.setter].some((each) => each?.bodySpan && maySet(traceOf(owner, each), storage));
}

function isNested(trace: Trace, { name, value }: Entry): boolean {
  return (
    name !== undefined && value.kind === "list" && value.entries.length > 0 && trace.file.code[value.start] === "{"
  );
}

function* inspect(trace: Trace, created: TypeModel, { entries }: ExprOf<"list">): Iterable<Report> {
  for (const [index, entry] of entries.entries()) {
    const member = isNested(trace, entry) ? created.member(entry.name ?? "") : undefined;
    if (!member || !startsNull(created, member)) continue;
    if (entries.slice(0, index).some((earlier) => mayCreate(created, earlier, member))) continue;
    yield {
      subject: member.name,
      message: `${code(member.name)} is null when this initializer fills it`,
      detail: `Braces with no \`new\` add to the existing object, and nothing in ${code(created.name)} creates one. This throws \`NullReferenceException\`.`,
      evidence: "read",
      places: [
        at(
          trace,
          { start: entry.start, end: entry.value.start + 1 },
          "filled here",
          canCreate(trace, created, member) ? createInPlace(trace, member, entry) : undefined,
        ),
        atDeclaration(member),
      ],
    };
  }
}

/** A lambda that is only an expression may become a tree, as for a query or a mock. That is translated, and never run. */
function mayBeInTree(trace: Trace, node: Expr): boolean {
  return trace.lambdas.some(({ expr: lambda }) => {
    const isExpression = contains(lambda, node) && !/^[^{]*=>\s*\{/.test(trace.text(lambda));
    const declared =
      trace.locals.find(({ local }) => local.value === lambda)?.local.type ??
      trace.routine.returnType ??
      trace.routine.member?.type;
    const isDelegate = !lambda.parent && !!declared && DELEGATES.has(declared.name);
    return isExpression && !isDelegate;
  });
}

export const nullNestedInitializer: Rule = {
  name: "null-nested-initializer",
  severity: "error",
  summary: "An object initializer fills a member that nothing has created.",
  why: "`Items = { 1 }` does not create a list. It calls `Add` on whatever `Items` already holds, and throws if that is null.",
  silentOn: [
    "empty braces, structs and lazy getters",
    "a lambda that may be an expression tree, as in a query",
    "a member that an initializer, a constructor, a base or a weaver sets",
  ],
  examples: {
    csharp: {
      bad: "public class Order\n{\n    public List<int> Items { get; set; }\n    public static Order Sample() => new Order { Items = { 1 } };\n}",
      good: "public class Order\n{\n    public List<int> Items { get; set; }\n    public static Order Sample() => new Order { Items = new List<int> { 1 } };\n}",
    },
  },
  similar: { roslyn: ["CS8670"] },

  looksInto: ({ text }) => /=\s*\{/.test(text),

  *routine(trace) {
    for (const { expr } of trace.creations) {
      const { initializer, parent } = expr;
      const type = expr.type ?? (parent?.kind === "assign" ? trace.bindingOf(parent.target)?.type : undefined);
      const created =
        type && initializer?.entries.some((entry) => isNested(trace, entry)) ? trace.resolve(type).model : undefined;
      if (created && initializer && !mayBeInTree(trace, expr)) yield* inspect(trace, created, initializer);
    }
  },
};
