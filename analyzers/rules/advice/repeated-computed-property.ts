import type { Expr } from "../../code/code.ts";
import type { Member } from "../../code/declarations.ts";
import { isThrow, lastName, someAround } from "../../code/expressions.ts";
import { groupBy, memoize } from "../../collections.ts";
import { calleesOf, reachedFrom } from "../../flow/calls.ts";
import { maySet, visiblySets, wholeReachOf } from "../../flow/effects.ts";
import { leadsTo, type Point } from "../../flow/graph.ts";
import { plainAccessOf } from "../../flow/properties.ts";
import type { Access, Binding, Trace } from "../../flow/trace.ts";
import { traceOf } from "../../flow/tracer.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { at, atDeclaration, code, type Report, type Rule } from "../../rule.ts";

/** Calls that are meant to give something else each time. */
const FRESH_VALUE = /^(NewGuid|Next\w*|Read(Line|Byte|U?Int\d+|String)?|Dequeue|Pop|Increment|GetTimestamp)$/;
const CHEAP_AS_A_FIELD = /^(GetValueOrDefault|HasFlag)$/;
const CALLS_THAT_ONLY_LOOK = /^(To[A-Z]\w*|Contains\w*|Any|Count|Sum|Where|Select|First\w*|Get\w*|IndexOf|Equals)$/;

/** The getter works out its value anew on each read, and changes nothing. */
const recomputes = memoize((getter: Trace): boolean => {
  const isError = (node: Expr): boolean =>
    getter.validations.has(node) || someAround(node, (outer) => isThrow(outer) || getter.validations.has(outer));
  const result = plainAccessOf(getter);
  const isStruct = (node: Expr): boolean =>
    node.kind === "create" && node.type !== undefined && getter.resolve(node.type).model?.declaration.form === "struct";
  const buildsArrayOrText = result && result.kind !== "create" && /^(new\b|\[|@?\$)/.test(getter.text(result));
  const calls = getter.calls.filter(({ name }) => !CHEAP_AS_A_FIELD.test(name));
  const works =
    buildsArrayOrText ||
    [...calls, ...getter.creations].some(({ expr, deferred }) => !deferred && !isError(expr) && !isStruct(expr));
  const { uses, unknowns } = wholeReachOf(getter);
  const keepsState =
    unknowns.length > 0 ||
    [...uses.keys()].some((member) => visiblySets(getter, member)) ||
    getter.accesses.some(({ mode, binding }) => mode === "update" && binding.kind === "member") ||
    /\bfield\s*(\?\?)?=[^=]/.test(getter.text(getter.routine.span));
  return works && !keepsState && !getter.calls.some(({ name }) => FRESH_VALUE.test(name));
});

function computingGetter(type: TypeModel | undefined, property: Member | undefined): Trace | undefined {
  const getter = type && property?.getter?.bodySpan && traceOf(type.declarerOf(property), property.getter);
  return getter && recomputes(getter) ? getter : undefined;
}

/** It is assigned, or has one of its members assigned, or a method called that may change it. */
function mayChange({ mode, expr }: Access): boolean {
  if (mode !== "read") return mode !== "mention";
  const part = expr.parent;
  const use = part?.kind === "member" || part?.kind === "index" ? part.parent : undefined;
  if (use?.kind === "call") return use.callee === part && !CALLS_THAT_ONLY_LOOK.test(lastName(part) ?? "");
  return use?.kind === "assign" ? use.target === part : use?.kind === "unary" && /^(\+\+|--)$/.test(use.operator);
}

function* inspect(trace: Trace, getter: Trace, reads: readonly Access[], holder?: Binding): Iterable<Report> {
  const property = getter.routine.member;
  if (!property || reads.length < 2) return;
  const inputs = [...reachedFrom(getter)].flatMap(({ accesses }) =>
    accesses.flatMap(({ binding }) => (binding.kind === "member" ? [binding] : [])),
  );
  const changes: Point[] = [
    ...(holder ? [holder] : [property, ...inputs]).flatMap((input) => trace.accessesOf(input).filter(mayChange)),
    ...trace.calls.filter(
      (call) => !holder && inputs.some((input) => calleesOf(trace, call).some((callee) => maySet(callee, input))),
    ),
  ];
  // Two members that each keep a new object must not come to share one.
  const keepsNewObject = ({ expr }: Access): boolean =>
    (holder ? expr.parent : expr)?.parent?.kind === "assign" && plainAccessOf(getter)?.kind === "create";
  const repeats = (earlier: Access | undefined, later: Access): boolean =>
    earlier !== undefined &&
    leadsTo(earlier, later) &&
    !(keepsNewObject(earlier) && keepsNewObject(later)) &&
    !changes.some(({ order }) => earlier.order < order && order < later.order);
  const again = reads.find((read, index) => repeats(reads[index - 1], read));
  if (!again) return;
  const written = holder ? `${holder.name}.${property.name}` : property.name;
  yield {
    subject: property.name,
    message: `${code(written)} is computed again each time this constructor reads it`,
    detail:
      "Its getter calls a method or creates an object on every read. Read it once into a local variable, and use that.",
    places: [at(trace, again.expr, "read again here"), atDeclaration(property, undefined, "computed here")],
  };
}

export const repeatedComputedProperty: Rule = {
  name: "repeated-computed-property",
  severity: "advice",
  summary: "A constructor reads a property more than once, and its getter does the work each time.",
  why: "A property looks as cheap as a field. One whose getter calls a method or creates an object repeats that work on each read, and may hand back a different object every time.",
  silentOn: [
    "auto-properties, and getters that only return a field, build a struct or cache their result",
    "reads in different branches, in a lambda, or in the `base(...)` call",
    "reads between which something that the getter uses is changed",
    "getters that are meant to give a new value each time, such as `Guid.NewGuid()`",
  ],
  examples: {
    csharp: {
      bad: "public class Route\n{\n    private readonly string path;\n    public string[] Parts => path.Split('/');\n    public string Root { get; }\n    public int Depth { get; }\n    public Route(string path)\n    {\n        this.path = path;\n        Root = Parts[0];\n        Depth = Parts.Length;\n    }\n}",
      good: "public class Route\n{\n    private readonly string path;\n    public string[] Parts => path.Split('/');\n    public string Root { get; }\n    public int Depth { get; }\n    public Route(string path)\n    {\n        this.path = path;\n        var parts = Parts;\n        Root = parts[0];\n        Depth = parts.Length;\n    }\n}",
    },
  },
  similar: {},

  *construction(trace, type) {
    const inBody = trace.accesses.filter(
      ({ mode, deferred, initializer }) => mode === "read" && !deferred && !initializer,
    );
    for (const [binding, reads] of groupBy(inBody, (read) => read.binding)) {
      if (reads.length < 2) continue;
      const own = binding.kind === "member" ? computingGetter(type, binding) : undefined;
      if (own) yield* inspect(trace, own, reads);
      const ofMembers = reads.filter((read) => read.expr.parent?.kind === "member" && !mayChange(read));
      for (const [name = "", same] of groupBy(ofMembers, ({ expr }) => lastName(expr.parent))) {
        const owner = same.length > 1 && binding.type.shape === "value" ? trace.resolve(binding.type).model : undefined;
        const getter = computingGetter(owner, owner?.member(name));
        if (getter) yield* inspect(trace, getter, same, binding);
      }
    }
  },
};
