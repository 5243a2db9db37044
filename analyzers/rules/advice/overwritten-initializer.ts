import { type Expr, namedType } from "../../code/code.ts";
import { isStatic, type Member } from "../../code/declarations.ts";
import { operandsOf } from "../../code/expressions.ts";
import { identifierList } from "../../code/names.ts";
import { memoize } from "../../collections.ts";
import { hasComment, isPlainCode } from "../../fixes/statements.ts";
import { baseMayCallBack, isLibraryCollection, isPlainStorage } from "../../flow/creations.ts";
import { replacesUnread } from "../../flow/states.ts";
import type { Assignment, Trace } from "../../flow/trace.ts";
import { traceOf } from "../../flow/tracer.ts";
import { delegationOf } from "../../model/run-order.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { at, atDeclaration, code, type Rule } from "../../rule.ts";
import { hasUnseenPart } from "../../table/outside-writes.ts";
import { type Edit, replace } from "../../text/edits.ts";

/** The offset from which other code may see the object: through `this`, a method, an accessor or a `return`. */
const firstExposure = memoize((trace: Trace): number => {
  const { type, routine, file } = trace;
  const isInstanceMethod = (name: string): boolean =>
    [type, ...(type?.ancestors ?? [])].some((owner) => owner?.methods(name).some((method) => !isStatic(method)));
  // Going by the text also finds a method that is handed on as a delegate.
  const namingMethods = trace.blocks[0]?.filter(({ start, end }) =>
    identifierList(file.code.slice(start, end).replace(/(?<!\bthis|\bbase)\.\w+/g, "")).some(isInstanceMethod),
  );
  const exposures = [
    ...(namingMethods ?? []),
    ...trace.thisUses.map(({ expr }) => expr),
    ...trace.exits.filter(({ how, deferred }) => how === "return" && !deferred),
    ...trace.calls.filter(({ receiver }) => receiver !== "other" && type?.hasUnknownBase).map(({ expr }) => expr),
    ...trace.accesses
      .filter(({ binding }) => binding.kind === "member" && !isStatic(binding) && !isPlainStorage(binding))
      .map(({ expr }) => expr),
  ];
  return exposures.reduce((first, { start }) => Math.min(first, start), routine.span.end);
});

/** Every path that does not throw assigns the member before anything can read it. */
function overwrites(trace: Trace, member: Member): boolean {
  const uses = trace.accessesOf(member).filter(({ mode }) => mode !== "mention");
  if (!trace.understood || trace.isObscured(member) || uses.some(({ deferred }) => deferred)) return false;
  const isInTime = ({ span }: Assignment): boolean => span.end <= firstExposure(trace);
  return trace.assignmentsTo(member).every(isInTime) && replacesUnread(trace, member);
}

function hasNoEffects(trace: Trace, node: Expr): boolean {
  const operandsHaveNone = (): boolean => operandsOf(node).every((operand) => hasNoEffects(trace, operand));
  switch (node.kind) {
    case "literal":
    case "lambda":
    case "unevaluated":
      return true;
    case "name": {
      const binding = trace.bindingOf(node);
      return binding?.kind !== "member" || isPlainStorage(binding);
    }
    case "member": {
      const owner = node.object.kind === "name" ? trace.resolve(namedType([node.object.name])).model : undefined;
      return !owner?.member(node.name)?.getter?.bodySpan && !trace.bindingOf(node.object) && operandsHaveNone();
    }
    case "create":
      return node.type !== undefined && isLibraryCollection(trace, node.type) && operandsHaveNone();
    case "call":
      return /^(Array|Enumerable)\.Empty</.test(trace.text(node.callee));
    case "unary":
      return /^[-+!~]$/.test(node.operator) && operandsHaveNone();
    case "other":
      return /^new [\w.]+\[\d+\]$/.test(trace.text(node));
    default:
      return ["binary", "cast", "list", "tuple"].includes(node.kind) && operandsHaveNone();
  }
}

function removal(type: TypeModel, member: Member): Edit[] | undefined {
  const { file, value, initializer } = member;
  if (!value || !initializer || !hasNoEffects(traceOf(type, initializer), value)) return undefined;
  const removed = { start: member.declaratorEnd, end: member.form === "property" ? member.span.end : value.end };
  return hasComment(file, removed) || !isPlainCode(file, removed) ? undefined : [replace(removed, "")];
}

export const overwrittenInitializer: Rule = {
  name: "overwritten-initializer",
  severity: "advice",
  summary: "Every constructor overwrites the value that a field or property is declared with.",
  why: "The declared value looks like a default, but no object ever keeps it. Someone who changes it will see no effect.",
  silentOn: [
    "a member that some constructor, or some path through one, leaves alone",
    "a value that may be read first: by the constructor, a method that it calls, or an override that the base calls",
    "virtual properties, and properties with hand-written accessors",
  ],
  examples: {
    csharp: {
      bad: "public class Cache\n{\n    private readonly int size = 16;\n    public Cache(int size) { this.size = size; }\n}",
      good: "public class Cache\n{\n    private readonly int size;\n    public Cache(int size) { this.size = size; }\n}",
    },
  },
  similar: {},

  *type(type) {
    const initialized = type.state.filter((member) => member.value && isPlainStorage(member) && !member.conditional);
    // A constructor that chains to `this(...)` runs no initializers of its own.
    const traces = type.constructors.filter((each) => !delegationOf(each)).map((each) => traceOf(type, each));
    const [first] = traces;
    if (!first || initialized.length === 0 || hasUnseenPart(type) || baseMayCallBack(type)) return;
    // A finalizer sees the declared values if a constructor throws.
    if (type.routines.some(({ form }) => form === "destructor")) return;
    for (const member of initialized) {
      const [assignment] = first.assignmentsTo(member);
      if (!assignment || !traces.every((trace) => overwrites(trace, member))) continue;
      yield {
        subject: member.name,
        message: `The initial value of ${code(member.name)} is never used`,
        detail: `Every constructor of ${code(type.name)} overwrites it before anything reads it.`,
        places: [atDeclaration(member, removal(type, member)), at(first, assignment.span, "overwritten here")],
      };
    }
  },
};
