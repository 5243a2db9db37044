import { namedType } from "../code/code.ts";
import { isStatic, type Member } from "../code/declarations.ts";
import { isAssignable, referenceTo } from "../fixes/members.ts";
import { isUnconditional } from "../flow/graph.ts";
import { changes } from "../flow/member-uses.ts";
import { areInterchangeable, backingFieldOf } from "../flow/properties.ts";
import type { Access, Trace } from "../flow/trace.ts";
import { at, code, type Rule } from "../rule.ts";
import { type Edit, replace } from "../text/edits.ts";

/** `Color.Red` may name a type, and `this.Count()` an extension method. */
function mayMeanOther(trace: Trace, { expr, binding }: Access): boolean {
  const { parent } = expr;
  if (parent?.kind === "call" && parent.callee === expr) return !/^(Func|Action)$/.test(binding.type.name);
  if (expr.kind === "name" && expr.typeArgs.length > 0) return true;
  if (parent?.kind === "other" || (parent?.kind === "binary" && parent.operator === "is" && parent.right === expr))
    return binding.type.name === binding.name;
  return (
    expr.kind === "name" &&
    parent?.kind === "member" &&
    (binding.type.name === binding.name || !!trace.resolve(namedType([binding.name])).model)
  );
}

function alwaysRuns(trace: Trace, access: Access): boolean {
  return isUnconditional(access) && !trace.exits.some(({ how, order }) => how === "return" && order < access.order);
}

/** A setter passes `value` on with nothing changed, so whatever test led here will lead here again. */
function repeatsItself(trace: Trace, access: Access): boolean {
  const assigned = trace.assignments.find(({ target }) => target === access.expr)?.value;
  if (!assigned || trace.bindingOf(assigned)?.kind !== "parameter" || access.deferred || access.conditional)
    return false;
  const effects = [
    ...trace.calls,
    ...trace.assignments.filter(({ target }) => target !== access.expr),
    ...trace.accesses.filter(changes),
  ];
  return effects.every(({ order }) => order >= access.order);
}

function useField(trace: Trace, uses: readonly Access[], property: Member, field: Member): Edit[] | undefined {
  const name = referenceTo(trace, field);
  if (!trace.type || !areInterchangeable(trace.type, field.type, property.type)) return undefined;
  if ((isStatic(field) && name !== field.name) || (uses.some(changes) && !isAssignable(trace, field))) return undefined;
  return uses.map(({ expr }) =>
    expr.kind === "member"
      ? replace(expr.nameSpan, field.name)
      : replace(expr, trace.text(expr).replace(property.name, name)),
  );
}

export const recursiveProperty: Rule = {
  name: "recursive-property",
  severity: "error",
  summary: "A property's accessor always calls itself.",
  why: "The property's name was written where its field was meant. The first use overflows the stack, which no `catch` can stop.",
  silentOn: [
    "`base.X`, and the same property of another object",
    "a type that has the property's name",
    "recursion that a condition can end",
  ],
  examples: {
    csharp: {
      bad: 'public class Person\n{\n    private string _name = "";\n    public string Name { get => Name; set => _name = value; }\n}',
      good: 'public class Person\n{\n    private string _name = "";\n    public string Name { get => _name; set => _name = value; }\n}',
    },
  },
  similar: { roslyn: ["CA2011"] },

  *routine(trace) {
    const { type, routine } = trace;
    const { member: property, form } = routine;
    if (!type || !trace.understood || property?.form !== "property" || form === "initializer") return;
    const uses = trace
      .accessesOf(property)
      .filter((access) => access.mode !== "mention" && !mayMeanOther(trace, access));
    const calls = uses.filter(({ mode }) => mode === "update" || mode === (form === "getter" ? "read" : "write"));
    const call = calls.find((each) => alwaysRuns(trace, each) || repeatsItself(trace, each));
    if (!call) return;
    const field = backingFieldOf(type, property);
    const edits = field && useField(trace, form === "getter" ? uses : calls, property, field);
    yield {
      subject: property.name,
      message: `The ${form} of ${code(property.name)} calls itself`,
      detail: `${form === "getter" ? "Reading" : "Setting"} the property never returns: it overflows the stack.`,
      places: [at(trace, call.expr, "called here", edits)],
      explains: [call.expr, field],
    };
  },
};
