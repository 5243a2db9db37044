import type { Expr, ExprOf } from "../../code/code.ts";
import { isStatic } from "../../code/declarations.ts";
import { lastName } from "../../code/expressions.ts";
import { canonicalName } from "../../code/names.ts";
import { isGuardCall } from "../../flow/parameters.ts";
import type { Trace } from "../../flow/trace.ts";
import { at, code, type Rule } from "../../rule.ts";
import { replace } from "../../text/edits.ts";

const ARGUMENT_EXCEPTION = /^(Argument\w*|InvalidEnumArgument)Exception$/;
const REGISTRATION = /^Register\w*$|PropertyChang(ed|ing)$/;

function spelledName(node: Expr): string | undefined {
  const word = node.kind === "literal" ? /^@?"([\p{L}_][\p{L}\d_]*)"$/u.exec(node.text)?.[1] : undefined;
  return word && canonicalName(`@${word}`);
}

function kindOf({ routine, type, locals }: Trace, name: string): "parameter" | "member" | undefined {
  // `nameof` cannot name a local before its declaration.
  if (locals.some(({ local }) => local.name === name)) return undefined;
  const owner = routine.form === "initializer" && !isStatic(routine) ? type?.primaryConstructor : routine;
  if (owner?.parameters.some((parameter) => parameter.name === name)) return "parameter";
  return type?.member(name) || type?.methods(name).some(({ modifiers }) => !modifiers.has("explicit"))
    ? "member"
    : undefined;
}

function takesName(trace: Trace, node: ExprOf<"call" | "create">, name: string): boolean {
  if (node.kind === "create") {
    // In `a ?? throw new ArgumentNullException("b")` the name is wrong, and `nameof` would not mend it.
    const test = node.parent?.parent;
    const tested = test?.kind === "binary" && test.operator === "??" ? trace.bindingOf(test.left) : undefined;
    return ARGUMENT_EXCEPTION.test(node.type?.name ?? "") && (tested?.kind !== "parameter" || tested.name === name);
  }
  const checksIt = isGuardCall(node) && node.args.some(({ value }) => trace.bindingOf(value)?.name === name);
  return (
    checksIt ||
    REGISTRATION.test(lastName(node.callee) ?? "") ||
    /\bBindableProperty\.Create/.test(trace.text(node.callee))
  );
}

export const preferNameof: Rule = {
  name: "prefer-nameof",
  severity: "advice",
  summary: "A constructor spells a parameter's or member's name as a string.",
  why: "A rename leaves the string behind, and the exception or registration then names something that no longer exists. `nameof` gives the same text, and the compiler checks it.",
  silentOn: [
    "a string that is not exactly the name of a parameter or member",
    "strings passed to anything but an argument exception, a null guard, a `Register...` call or a change notification",
    "methods and accessors",
  ],
  examples: {
    csharp: {
      bad: 'public class User\n{\n    public string Name { get; }\n    public User(string name) { Name = name ?? throw new ArgumentNullException("name"); }\n}',
      good: "public class User\n{\n    public string Name { get; }\n    public User(string name) { Name = name ?? throw new ArgumentNullException(nameof(name)); }\n}",
    },
  },
  similar: { roslyn: ["CA1507"] },

  *routine(trace) {
    const { form } = trace.routine;
    if (form !== "constructor" && form !== "initializer") return;
    for (const { expr } of [...trace.creations, ...trace.calls]) {
      for (const { value } of expr.args) {
        const name = spelledName(value);
        const kind = name && takesName(trace, expr, name) ? kindOf(trace, name) : undefined;
        if (!name || !kind) continue;
        yield {
          subject: name,
          message: `The name of the ${kind} ${code(name)} is written as a string`,
          detail: `A rename would leave the string behind. ${code(`nameof(${name})`)} gives the same text, and the compiler checks it.`,
          places: [at(trace, value, "written here", [replace(value, `nameof(${name})`)])],
        };
      }
    }
  },
};
