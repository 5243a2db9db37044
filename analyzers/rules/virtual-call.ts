import { isStatic, type Routine } from "../code/declarations.ts";
import { statementsOf } from "../code/expressions.ts";
import { reachedAtOnce } from "../flow/effects.ts";
import { isUnconditional } from "../flow/regions.ts";
import type { Access, Call, Trace } from "../flow/trace.ts";
import { chooseOverload, methodsCalled } from "../model/overloads.ts";
import { isOverridable, overridesOf } from "../model/overrides.ts";
import type { TypeModel } from "../model/type-model.ts";
import { at, atDeclaration, code, type Report, type Rule } from "../rule.ts";

function methodOf(trace: Trace, type: TypeModel, { name, expr }: Call): Routine | undefined {
  return chooseOverload(methodsCalled(type, name, expr.args).methods, expr.args, trace);
}

/** A pure method that a helper always calls. Compilers warn only of the direct call. */
function pureCallIn(type: TypeModel, helper: Routine): Routine | undefined {
  if (type.language !== "cpp" || !helper.bodySpan || !type.routines.includes(helper)) return undefined;
  const trace = type.trace(helper);
  const mayHaveLeft = (call: Call): boolean => trace.exits.some((exit) => exit.end <= call.expr.start);
  return trace.calls
    .filter((call) => call.receiver === "self" && isUnconditional(call) && !mayHaveLeft(call))
    .map((call) => methodOf(trace, type, call))
    .find((method) => method?.modifiers.has("pure"));
}

/** In C++, a class that makes the call in its own constructor or destructor does not count on another's. */
function repeatsCall(other: TypeModel, { routine }: Trace, { name }: Call): boolean {
  const alike =
    other.language === "cpp" ? other.routines.filter(({ form, bodySpan }) => form === routine.form && bodySpan) : [];
  return alike.some((each) => other.trace(each).calls.some((call) => call.name === name && call.receiver !== "other"));
}

/** The call is itself that repetition: its author knows which version runs. */
function makesUpForBase(type: TypeModel, trace: Trace, call: Call): boolean {
  return type.ancestors.some((base) => repeatsCall(base, trace, call));
}

/** A C# override that does its work without its own class's state runs just as well early. */
function needsNoState(owner: TypeModel, override: Routine): boolean {
  const { traces } = reachedAtOnce(owner.trace(override));
  const usesState = ({ binding }: Access): boolean =>
    binding.kind === "member" && binding.stored && !isStatic(binding) && owner.owns(binding);
  return statementsOf(override.body()).length > 0 && !traces.some((trace) => trace.accesses.some(usesState));
}

function inspect(trace: Trace, type: TypeModel, call: Call): Report | undefined {
  const called = methodOf(trace, type, call);
  const method = called && (isOverridable(type, called) ? called : pureCallIn(type, called));
  if (!method) return undefined;
  const route = method === called ? "" : `, through ${code(call.name)}`;
  const isAbstract = method.modifiers.has("pure") || method.modifiers.has("abstract");
  const isCovered = (owner: TypeModel): boolean =>
    [owner, ...owner.ancestors].some((each) => each.ancestors.includes(type) && repeatsCall(each, trace, call));
  // An unconditional call in a constructor would run the base's version as well as the subclass's.
  const mayBeCovered = !isAbstract && (trace.routine.form === "destructor" || !isUnconditional(call));
  const overrides = overridesOf(type, method);
  const override = overrides.find(({ owner, routine }) =>
    type.language === "cpp" ? !mayBeCovered || !isCovered(owner) : !needsNoState(owner, routine),
  );
  if (type.language === "csharp" && overrides.length > 0 && !override) return undefined;
  if (!isAbstract && (!override || makesUpForBase(type, trace, call))) return undefined;
  const { form } = trace.routine;
  const name = code(
    override ? `${override.owner.name}${type.language === "cpp" ? "::" : "."}${method.name}` : method.name,
  );
  const inCpp = isAbstract
    ? "No override is reached from here, so the program fails to link or aborts."
    : `${name} is not reached from here: the base's version runs instead.`;
  const inCSharp = `${override ? name : "The override"} runs before its own class's constructor has, and sees that class's members unset.`;
  return {
    subject: method.name,
    message: `The ${form} calls the ${isAbstract ? (type.language === "cpp" ? "pure virtual" : "abstract") : "virtual"} method ${code(method.name)}${route}`,
    detail: type.language === "cpp" ? inCpp : inCSharp,
    places: [
      at(trace, call.expr.callee, "called here"),
      ...(override
        ? [atDeclaration(override.routine.prototype ?? override.routine, undefined, "overridden here")]
        : []),
      atDeclaration(method.prototype ?? method),
    ],
  };
}

export const virtualCall: Rule = {
  name: "virtual-call",
  severity: "warning",
  summary: "A constructor or C++ destructor calls a method that a subclass overrides.",
  why: "In C++ the override is not called, because the subclass's part of the object does not exist at that time. In C# it is called, before the subclass's constructor has run.",
  silentOn: [
    "final and sealed types and methods",
    "in C#, overrides that work without any member of their own class",
    "in C++, a call that the subclass repeats in its own constructor or destructor",
    "qualified calls, calls on other objects, and calls in callbacks",
    "non-virtual overloads, and virtual methods with no override in sight",
    "properties, such as Entity Framework's navigation properties",
  ],
  examples: {
    cpp: {
      bad: "struct View {\n  View() { layout(); }\n  virtual void layout() {}\n};\nstruct List : View {\n  void layout() override {}\n};",
      good: "struct View {\n  void show() { layout(); }\n  virtual void layout() {}\n};\nstruct List : View {\n  void layout() override {}\n};",
    },
    csharp: {
      bad: "public abstract class View\n{\n    public int Width { get; }\n    protected View() { Width = Measure(); }\n    protected abstract int Measure();\n}\npublic class Label : View\n{\n    private readonly string _text;\n    public Label(string text) { _text = text; }\n    protected override int Measure() => _text.Length;\n}",
      good: "public abstract class View\n{\n    public int Width => Measure();\n    protected abstract int Measure();\n}\npublic class Label : View\n{\n    private readonly string _text;\n    public Label(string text) { _text = text; }\n    protected override int Measure() => _text.Length;\n}",
    },
  },
  similar: {
    clangTidy: ["clang-analyzer-optin.cplusplus.VirtualCall", "clang-analyzer-cplusplus.PureVirtualCall"],
    cppcheck: ["virtualCallInConstructor", "pureVirtualCall"],
    roslyn: ["CA2214"],
  },

  *routine(trace) {
    const { type, routine } = trace;
    const applies =
      routine.form === "constructor" ? !isStatic(routine) : routine.form === "destructor" && type?.language === "cpp";
    if (!type || !applies || type.has("final") || type.has("sealed")) return;
    const seen = new Set<string>();
    for (const call of trace.calls) {
      const report =
        call.receiver === "self" && !call.deferred && !seen.has(call.name) ? inspect(trace, type, call) : undefined;
      if (!report) continue;
      seen.add(call.name);
      yield report;
    }
  },
};
