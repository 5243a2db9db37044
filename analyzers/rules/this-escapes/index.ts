import { only } from "../../collections.ts";
import { calleesOf } from "../../flow/calls.ts";
import { guardsOf } from "../../flow/graph.ts";
import type { Call, Trace } from "../../flow/trace.ts";
import { traceOf } from "../../flow/tracer.ts";
import { routineName } from "../../judge/phrases.ts";
import { constructorsOf } from "../../model/implicit.ts";
import { at, atDeclaration, code, type Report, type Rule } from "../../rule.ts";
import type { Span } from "../../text/span.ts";
import { escapesIn } from "./escapes.ts";
import { readsByParts } from "./parts.ts";

const STARTS = { thread: "starts a thread", timer: "starts a timer", registration: "hands out the object" };

function* sharedFromThis(trace: Trace): Iterable<Report> {
  const isIt = ({ name, receiver, deferred }: Call): boolean =>
    name === "shared_from_this" && receiver === "self" && !deferred;
  const helperOf = (call: Call): Trace | undefined => only(call.deferred ? [] : calleesOf(trace, call));
  const call = trace.calls.find(
    (each) => isIt(each) || helperOf(each)?.calls.some((inner) => isIt(inner) && guardsOf(inner).length === 0),
  );
  if (!call || call.caught) return;
  yield {
    subject: "shared_from_this",
    routine: trace.routine,
    message: `The constructor calls \`shared_from_this()\`${isIt(call) ? "" : `, through ${code(call.name)}`}`,
    detail: "No `shared_ptr` owns the object until its constructor has returned, so this throws `std::bad_weak_ptr`.",
    evidence: "read",
    places: [at(trace, call.expr, "called here")],
  };
}

export const thisEscapes: Rule = {
  name: "this-escapes",
  severity: "warning",
  summary: "A constructor lets other code run on the object before the members that this code uses are set.",
  why: "A thread or timer that a constructor starts may run at once, and then races the rest of the constructor. In C++, members are constructed in the order of declaration, so a thread that is declared first finds the others unconstructed.",
  silentOn: [
    "a thread or timer that is started after everything that it uses",
    "a timer that is not due at once, and callbacks that allow for null",
    "`this` given to code that is out of sight, or that only keeps it",
  ],
  examples: {
    cpp: {
      bad: "#include <thread>\nclass Poller {\n public:\n  explicit Poller(int delay) : thread_([this] { poll(delay_); }), delay_(delay) {}\n\n private:\n  static void poll(int delay);\n  std::thread thread_;\n  int delay_;\n};",
      good: "#include <thread>\nclass Poller {\n public:\n  explicit Poller(int delay) : delay_(delay), thread_([this] { poll(delay_); }) {}\n\n private:\n  static void poll(int delay);\n  int delay_;\n  std::thread thread_;\n};",
    },
    csharp: {
      bad: "public class Menu\n{\n    public int Width;\n    public void Add(Entry entry) => Width += entry.Measure();\n}\npublic class Entry\n{\n    private readonly string _text;\n    public Entry(Menu menu, string text)\n    {\n        menu.Add(this);\n        _text = text;\n    }\n\n    public int Measure() => _text.Length;\n}",
      good: "public class Menu\n{\n    public int Width;\n    public void Add(Entry entry) => Width += entry.Measure();\n}\npublic class Entry\n{\n    private readonly string _text;\n    public Entry(Menu menu, string text)\n    {\n        _text = text;\n        menu.Add(this);\n    }\n\n    public int Measure() => _text.Length;\n}",
    },
  },
  similar: {},

  *type(type) {
    const seen = new Set<Span>();
    for (const routine of constructorsOf(type)) {
      const trace = traceOf(type, routine);
      if (!trace.understood) continue;
      if (type.language === "cpp") yield* sharedFromThis(trace);
      yield* readsByParts(trace, type);
      for (const { how, holder, span, member, use } of escapesIn(trace, type)) {
        if (seen.has(span)) continue;
        seen.add(span);
        yield {
          subject: member.name,
          routine,
          message: `The constructor ${STARTS[how]} before ${code(member.name)} is initialized`,
          detail: `${use.trace === holder ? "The callback" : routineName(use.trace.routine)} uses ${code(member.name)}, and ${how === "registration" ? "is called" : "may run"} before the constructor gets to it.`,
          evidence: "read",
          places: [
            at(holder, span, "started here"),
            atDeclaration(member),
            { ...at(use.trace, use.expr, "used here"), isEvidence: true },
          ],
        };
      }
    }
  },
};
