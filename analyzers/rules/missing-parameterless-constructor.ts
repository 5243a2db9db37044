import { type Expr, namedType, type TypeRef } from "../code/code.ts";
import type { Routine } from "../code/declarations.ts";
import { lastName } from "../code/expressions.ts";
import { only } from "../collections.ts";
import { enclosing } from "../flow/regions.ts";
import type { Call, Trace } from "../flow/trace.ts";
import { changes } from "../model/member-uses.ts";
import { hasUnseenPart } from "../model/outside-writes.ts";
import type { TypeModel } from "../model/type-model.ts";
import { at, atConstructor, code, type Place, type Rule } from "../rule.ts";
import { insert } from "../text/edits.ts";

/** The initial value of a local that keeps it, or else the expression itself. */
function throughLocal(trace: Trace, node: Expr): Expr {
  const local = trace.bindingOf(node);
  if (local?.kind !== "local" || !local.value || trace.isObscured(local)) return node;
  return trace.accessesOf(local).some(changes) ? node : local.value;
}

function isString({ key }: TypeRef): boolean {
  return key === "string" || key === "String";
}

function runTimeTypeOf(trace: Trace, object: Expr): TypeRef | undefined {
  const value = throughLocal(trace, object);
  if (value.kind === "literal" && value.category === "string") return namedType(["string"], [], true);
  if (value.kind === "create" && value.type) return value.type;
  const declared = trace.bindingOf(object)?.type;
  // Any other variable may hold a subclass.
  return declared && (isString(declared) || trace.resolve(declared).model?.has("sealed")) ? declared : undefined;
}

/** The exact type that an expression of type `Type` stands for. */
function typeNamedBy(trace: Trace, argument: Expr | undefined): TypeRef | undefined {
  const node = argument && throughLocal(trace, argument);
  if (node?.kind === "unevaluated") return node.operator === "typeof" ? node.type : undefined;
  if (node?.kind !== "call" || node.callee.kind !== "member") return undefined;
  return node.callee.name === "GetType" && node.args.length === 0
    ? runTimeTypeOf(trace, node.callee.object)
    : undefined;
}

function activatedType(trace: Trace, { expr: { callee, args }, name }: Call): TypeRef | undefined {
  if (name !== "CreateInstance" || callee.kind !== "member" || lastName(callee.object) !== "Activator")
    return undefined;
  return args.length === 0 ? callee.typeArgs[0] : args.length === 1 ? typeNamedBy(trace, args[0]?.value) : undefined;
}

function lacksParameterless(type: TypeModel): boolean {
  if (type.declaration.form !== "class" || type.faulty || hasUnseenPart(type) || type.constructors.length === 0)
    return false;
  return !type.constructors.some(({ parameters, visibility }) => parameters.length === 0 && visibility === "public");
}

/** The argument that makes `this(...)` reach this constructor and no other. */
function argumentFor(type: TypeModel, target: Routine): string | undefined {
  const [first] = target.parameters;
  // The compiler fills in `[CallerMemberName]` and its like.
  if (!first || first.attributes.length > 0) return undefined;
  const value = target.file.source.slice({ start: first.nameSpan.end, end: first.span.end }).replace(/^\s*=\s*/, "");
  const others = type.constructors.filter((each) => each !== target);
  if (value === "" || others.some(({ parameters }) => parameters.some(({ name }) => name === first.name)))
    return undefined;
  // A bare `null` would also fit a record's copy constructor.
  return others.length > 0 || /null|default|new/.test(value) ? `${first.name}: ${value}` : value;
}

/** Where one constructor has only optional parameters, an overload that chains to it. */
function overloadPlace(type: TypeModel): Place | undefined {
  const target = only(type.constructors.filter(({ parameters }) => parameters.every(({ optional }) => optional)));
  if (!target?.parameters.length || target.visibility !== "public" || type.has("abstract")) return undefined;
  const { source } = target.file;
  const argument = argumentFor(type, target);
  const lineEnd = target.span.end + source.after(target.span.end).length;
  const endsLine = target.file.code.slice(target.span.end, lineEnd).trim() === "";
  const isAddable = argument !== undefined && !target.primary && endsLine;
  const overload = `\n\n${source.indentAt(target.span.start)}public ${type.name}() : this(${argument}) { }`;
  return atConstructor(
    target,
    "its parameters are optional, which does not count",
    isAddable ? [insert(lineEnd, overload)] : undefined,
  );
}

export const missingParameterlessConstructor: Rule = {
  name: "missing-parameterless-constructor",
  severity: "error",
  summary: "`Activator.CreateInstance` is given a type with no parameterless constructor.",
  why: "Reflection needs a public constructor with no parameters at all. Optional parameters are filled in by the compiler, so they do not count.",
  silentOn: [
    "structs, and types that are out of sight",
    "calls that pass arguments",
    "calls in a `try` block or an assertion, which may expect the exception",
  ],
  examples: {
    csharp: {
      bad: "public class Plugin\n{\n    public Plugin(int level = 1) { }\n\n    public static object Load() => Activator.CreateInstance(typeof(Plugin));\n}",
      good: "public class Plugin\n{\n    public Plugin(int level = 1) { }\n\n    public Plugin() : this(1) { }\n\n    public static object Load() => Activator.CreateInstance(typeof(Plugin));\n}",
    },
  },
  similar: {},

  looksInto: ({ text }) => text.includes("CreateInstance"),

  *routine(trace) {
    for (const call of trace.calls) {
      const written = activatedType(trace, call);
      if (written?.shape !== "value" || enclosing(call.region).some(({ kind }) => kind === "try")) continue;
      if (call.deferred && trace.calls.some(({ name }) => /Throw|Exception/.test(name))) continue;
      const { model } = trace.resolve(written);
      if (model ? !lacksParameterless(model) : !isString(written)) continue;
      const overload = model && overloadPlace(model);
      const declarations = overload
        ? [overload]
        : (model?.constructors.map((each) => atConstructor(each, "this constructor does not count")) ?? []);
      yield {
        subject: written.name,
        message: `${code(written.name)} has no public parameterless constructor`,
        detail: `\`Activator.CreateInstance\` throws \`MissingMethodException\`.${overload ? " Optional parameters do not count." : ""}`,
        places: [
          at(trace, call.expr, "created here", overload?.file === trace.file ? overload.edits : undefined),
          ...declarations,
        ],
      };
    }
  },
};
