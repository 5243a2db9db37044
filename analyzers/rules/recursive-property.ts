import { isAssignable } from "../fixes/members.ts";
import { isUnconditional } from "../flow/regions.ts";
import type { Access, Trace } from "../flow/trace.ts";
import { namedType } from "../model/code.ts";
import { backingFieldOf } from "../model/properties.ts";
import { at, code, type Rule } from "../rule.ts";
import { replace } from "../text/edits.ts";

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

export const recursiveProperty: Rule = {
  name: "recursive-property",
  severity: "error",
  summary: "A property's accessor always calls itself.",
  why: "The property's name was written where its field was meant. The first use overflows the stack, which no `catch` can stop.",
  silentOn: [
    "`base.X`, and the same property of another object",
    "a type that has the property's name",
    "recursion behind a condition",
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
    const calls = trace
      .accessesOf(property)
      .filter(
        (access) =>
          (access.mode === "update" || access.mode === (form === "getter" ? "read" : "write")) &&
          !mayMeanOther(trace, access),
      );
    const call = calls.find(
      (each) => isUnconditional(each) && !trace.exits.some(({ how, order }) => how === "return" && order < each.order),
    );
    if (!call) return;
    const field = backingFieldOf(type, property);
    const uses = trace
      .accessesOf(property)
      .filter((access) => access.mode !== "mention" && !mayMeanOther(trace, access));
    const compiles = field && (uses.every(({ mode }) => mode === "read") || isAssignable(trace, field));
    const name = field && (field.name === "value" && form === "setter" ? "this.value" : field.name);
    const edits =
      compiles && name
        ? uses.map(({ expr }) =>
            replace(
              expr.kind === "member" ? expr.nameSpan : expr,
              expr.kind === "member" ? field.name : trace.text(expr).replace(property.name, name),
            ),
          )
        : undefined;
    yield {
      subject: property.name,
      message: `The ${form} of ${code(property.name)} calls itself`,
      detail: `${form === "getter" ? "Reading" : "Setting"} the property never returns: it overflows the stack.`,
      places: [at(trace, call.expr, "called here", edits)],
      explains: [call.expr, field],
    };
  },
};
