import { isStatic } from "../../code/declarations.ts";
import type { Read } from "../../flow/state.ts";
import type { Trace } from "../../flow/trace.ts";
import { traceOf } from "../../flow/tracer.ts";
import { type Override, overridesOf } from "../../model/overrides.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { at, atDeclaration, code, type Report, type Rule } from "../../rule.ts";
import { harmOf } from "../../table/exposure.ts";
import { atRead } from "../wording.ts";
import { callsOfSubclass } from "./crtp.ts";
import {
  type Dispatch,
  dispatchesIn,
  doesNoWork,
  isLost,
  mayChainTo,
  readBeforeConstruction,
  repeatsCall,
} from "./dispatch.ts";

/** The override that C++ does not reach, unless its class makes up for that. */
function missedOverride(trace: Trace, type: TypeModel, { method, isAbstract }: Dispatch): Override | undefined {
  const { form } = trace.routine;
  if (!isAbstract && type.ancestors.some((base) => repeatsCall(base, form, method.name))) return undefined;
  const isCovered = ({ owner }: Override): boolean =>
    [owner, ...owner.ancestors].some((each) => each.ancestors.includes(type) && repeatsCall(each, form, method.name));
  // An override that goes on to call this version only adds to it, and its own class sets up or tears down what it adds.
  const extendsIt = ({ owner, routine }: Override): boolean =>
    traceOf(owner, routine).calls.some(({ name, receiver }) => name === method.name && receiver === "qualified");
  const isMeant = (each: Override): boolean =>
    !extendsIt(each) &&
    !isCovered(each) &&
    (!method.bodySpan || doesNoWork(traceOf(type, method)) || isLost(each, form));
  return overridesOf(type, method).find((each) => isAbstract || isMeant(each));
}

function inspect(trace: Trace, type: TypeModel, dispatch: Dispatch, earlier: readonly Dispatch[]): Report | undefined {
  const { step, helper, method, isAbstract } = dispatch;
  const isCpp = type.language === "cpp";
  const readIn = ({ owner, routine }: Override): Read | undefined => readBeforeConstruction(owner, routine, earlier);
  const override = isCpp
    ? helper && !isAbstract && trace.routine.form === "destructor"
      ? undefined
      : missedOverride(trace, type, dispatch)
    : overridesOf(type, method).find((each) => readIn(each) && mayChainTo(each.owner, trace));
  const read = override && !isCpp ? readIn(override) : undefined;
  if (!override && !(isCpp && isAbstract)) return undefined;
  const name = code(`${override?.owner.name}${isCpp ? "::" : "."}${method.name}`);
  const inCpp = isAbstract
    ? "No override is reached from here, so the program fails to link or aborts."
    : `${name} is not reached from here: the base's version runs instead.`;
  const what = `${isAbstract ? (isCpp ? "pure virtual" : "abstract") : "virtual"} ${method.member ? "property" : "method"}`;
  return {
    subject: method.name,
    message: `The ${trace.routine.form} ${method.member ? "uses" : "calls"} the ${what} ${code(method.name)}${helper ? `, through ${code(helper.name)}` : ""}`,
    detail: read
      ? `${name} ${harmOf(read.use)} ${code(read.use.binding.name)}, which its own class's constructor has not set yet.`
      : inCpp,
    evidence: read || isAbstract ? "read" : "pattern",
    places: [
      at(trace, step.step === "call" ? step.expr.callee : step.expr, "called here"),
      ...(override
        ? [atDeclaration(override.routine.prototype ?? override.routine, undefined, "overridden here")]
        : []),
      atDeclaration(method.prototype ?? method),
      ...(read ? [atRead(read)] : []),
    ],
  };
}

export const virtualCall: Rule = {
  name: "virtual-call",
  severity: "warning",
  summary: "A constructor or C++ destructor reaches a method or property that a subclass overrides.",
  why: "In C++ the override is not called, because the subclass's part of the object does not exist at that time. In C# it is called, before the subclass's constructor has run.",
  silentOn: [
    "final and sealed types and methods",
    "in C#, overrides that read nothing that their own class's constructor sets, or whose class never runs this constructor",
    "in C++, a call that does the base's own work, or that the subclass repeats",
    "qualified calls, calls on other objects, and calls in callbacks",
    "non-virtual overloads, and virtual methods with no override in sight",
    "a call in a helper that may not run",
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
    if (type.language === "cpp") yield* callsOfSubclass(trace, type);
    const dispatches = dispatchesIn(trace, type);
    for (const dispatch of dispatches) {
      const earlier = dispatches.filter(({ step }) => step.order < dispatch.step.order);
      const report = inspect(trace, type, dispatch, earlier);
      if (report) yield report;
    }
  },
};
