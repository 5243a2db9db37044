import type { Parameter } from "../../code/declarations.ts";
import { isLiteral, isZero, rootOf } from "../../code/expressions.ts";
import { plainName } from "../../code/names.ts";
import { isDefined, only } from "../../collections.ts";
import type { Access, Call, Creation, Trace } from "../../flow/trace.ts";
import { traceOf } from "../../flow/tracer.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { at, atConstructor, atDeclaration, code, type Place, type Report, type Rule } from "../../rule.ts";
import { hasUnseenPart } from "../../table/outside-writes.ts";
import { spanOf } from "../../text/span.ts";
import { activationBy, isString, surplusArgument } from "./activation.ts";
import { madeByEngine } from "./engines.ts";
import { addParameterless } from "./overload.ts";

function lacksParameterless(type: TypeModel): boolean {
  if (type.declaration.form !== "class" || type.faulty || hasUnseenPart(type) || type.constructors.length === 0)
    return false;
  return !type.constructors.some(({ parameters, visibility }) => parameters.length === 0 && visibility === "public");
}

/** Where one constructor has only optional parameters, an overload that chains to it. */
function overloadPlace(type: TypeModel): Place | undefined {
  const target = only(type.constructors.filter(({ parameters }) => parameters.every(({ optional }) => optional)));
  if (!target?.parameters.length || target.visibility !== "public" || type.has("abstract")) return undefined;
  return atConstructor(target, "its parameters are optional, which does not count", addParameterless(type, target));
}

function inActivation(trace: Trace, call: Call): Report | undefined {
  const { type: written, args, injects } = activationBy(trace, call) ?? {};
  if (
    !written ||
    !args ||
    call.caught ||
    (call.deferred && trace.calls.some(({ name }) => /Throw|Exception/.test(name)))
  )
    return undefined;
  const { model } = trace.resolve(written);
  const constructors = model?.constructors.map((each) => atConstructor(each, "this constructor does not count")) ?? [];
  if (injects) {
    const surplus = model && !model.faulty && !hasUnseenPart(model) ? surplusArgument(trace, model, args) : undefined;
    return (
      surplus && {
        subject: written.name,
        message: `No constructor of ${code(written.name)} takes ${code(trace.text(surplus))}`,
        detail:
          "`ActivatorUtilities.CreateInstance` needs a parameter for each argument, and throws `InvalidOperationException`.",
        places: [at(trace, call.expr, "created here"), ...constructors],
      }
    );
  }
  if (model ? !lacksParameterless(model) : !isString(written)) return undefined;
  const overload = model && overloadPlace(model);
  return {
    subject: written.name,
    message: `${code(written.name)} has no public parameterless constructor`,
    detail: `\`Activator.CreateInstance\` throws \`MissingMethodException\`.${overload ? " Optional parameters do not count." : ""}`,
    places: [
      at(trace, call.expr, "created here", overload?.file === trace.file ? overload.edits : undefined),
      ...(overload ? [overload] : constructors),
    ],
  };
}

/** `new S()` runs no constructor of a struct that has no parameterless one, and so none of its defaults. */
function inStructCreation(trace: Trace, { expr }: Creation): Report | undefined {
  const model = expr.args.length === 0 && expr.type?.shape === "value" ? trace.resolve(expr.type).model : undefined;
  if (
    model?.declaration.form !== "struct" ||
    hasUnseenPart(model) ||
    model.constructors.some(({ parameters }) => parameters.length === 0)
  )
    return undefined;
  const given = new Set(expr.initializer?.entries.map(({ name }) => plainName(name ?? "")));
  const isLost = ({ name }: { name: string }): boolean => !given.has(plainName(name));
  const optional = model.constructors.find(({ parameters }) => parameters.every((each) => each.optional));
  const hasDefault = ({ nameSpan, span }: Parameter): boolean =>
    !/=\s*(0[.0a-z]*|false|null|default.*)$/i.test(optional?.file.source.slice(spanOf(nameSpan, span)) ?? "");
  // A default that is only tested or handed on may well come to zero.
  const isStored = (parameter: Parameter): boolean => {
    const inner = optional && traceOf(model, optional);
    const isKept = ({ expr }: Access): boolean => rootOf(expr).kind === "assign";
    return !inner || !!optional.primary || inner.accessesOf(parameter).some(isKept);
  };
  const lost =
    optional?.parameters.find((each) => !each.modifier && hasDefault(each) && isLost(each) && isStored(each)) ??
    model.state.find((each) => each.value && isLiteral(each.value) && !isZero(each.value) && isLost(each));
  const overload = overloadPlace(model);
  return (
    lost && {
      subject: model.name,
      message: `${code(`new ${model.name}()`)} skips the struct's defaults`,
      detail: `With no parameterless constructor, it only zeroes the struct, so ${code(lost.name)} does not get its default.`,
      places: [
        at(trace, expr, "created here", overload?.file === trace.file ? overload.edits : undefined),
        overload ?? atDeclaration(model.declaration),
      ],
    }
  );
}

export const missingParameterlessConstructor: Rule = {
  name: "missing-parameterless-constructor",
  severity: "error",
  summary: "An object is built through a constructor that its type does not have.",
  why: "Reflection needs a public constructor with no parameters at all. Optional parameters are filled in by the compiler, so they do not count. `ActivatorUtilities` needs a parameter for each argument. And `new S()` on a struct with no parameterless constructor runs none, whatever its defaults. Unity, and Godot for a `[GlobalClass]` or `[Tool]`, make an object with no arguments.",
  silentOn: [
    "types that are out of sight",
    "calls of `Activator` that pass arguments",
    "calls in a `try` block or an assertion, which may expect the exception",
  ],
  examples: {
    csharp: {
      bad: "public class Plugin\n{\n    public Plugin(int level = 1) { }\n\n    public static object Load() => Activator.CreateInstance(typeof(Plugin));\n}",
      good: "public class Plugin\n{\n    public Plugin(int level = 1) { }\n\n    public Plugin() : this(1) { }\n\n    public static object Load() => Activator.CreateInstance(typeof(Plugin));\n}",
    },
  },
  similar: {},

  type: madeByEngine,

  looksInto: ({ text }) => text.includes("CreateInstance") || /\bnew\s+[\w.]+\(\)/.test(text),

  routine: (trace) =>
    [
      ...trace.calls.map((call) => inActivation(trace, call)),
      ...trace.creations.map((each) => inStructCreation(trace, each)),
    ].filter(isDefined),
};
