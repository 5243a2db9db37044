import { commentsAround, statesIntent } from "../../code/comments.ts";
import { lastName } from "../../code/expressions.ts";
import { traceOf } from "../../flow/tracer.ts";
import { routineName, spotOf } from "../../judge/phrases.ts";
import { observe } from "../../judge/signal.ts";
import { SHARING_SIGNALS } from "../../judge/signals/assignments.ts";
import { at, code, type Rule } from "../../rule.ts";
import { copiesOf } from "../../table/copies.ts";
import { mayCopy } from "../../table/copy-shapes.ts";
import { unshare } from "./fix.ts";
import { sharedImplicitly, staleUnderWith } from "./implicit.ts";
import { type Sharing, sharedBy, sharedByClone } from "./sharing.ts";

function describe({ how, member, use }: Sharing): { message: string; detail: string } {
  const [name, user] = [code(member.name), routineName(use.trace.routine)];
  if (how === "freed")
    return {
      message: `The copy shares ${name}, which both objects will free`,
      detail: `${user} frees it, so it is freed twice.`,
    };
  if (how === "changed")
    return {
      message: `The copy shares ${name} with the original`,
      detail: `${user} ${use.mode === "write" ? "makes one for each object to fill" : "changes it in place"}, so a change to one object shows in the other.`,
    };
  if (how === "unlike")
    return {
      message: `The copy shares ${name} with the original`,
      detail: `It gets its own ${code(lastName(use.expr.parent) ?? "")}, but a change to ${name} in one object shows in the other.`,
    };
  const aim = how === "inside" ? "at a part of its own object" : "at its own object";
  return {
    message: `The copy's ${name} points back at the original`,
    detail: `${user} aims it ${aim}. In the copy it goes on using the original.`,
  };
}

export const copySharesState: Rule = {
  name: "copy-shares-state",
  severity: "warning",
  summary: "A copy shares what it will free or change, or its parts point back at the original.",
  why: "A pointer or a collection is copied as a reference. Two destructors then free one thing, or a change to one object shows in the other. The copies that the compiler writes count too, where they are asked for with `= default` or some code makes one.",
  silentOn: [
    "a pointer that is counted, or that a flag says who owns",
    "a move that clears the original",
    "a collection that the type is given, or never changes",
    "a C# copy that is private or shares several collections, and duplicates nothing",
  ],
  examples: {
    cpp: {
      bad: "struct Box {\n  int* value = new int(0);\n  Box() {}\n  Box(const Box& other) : value(other.value) {}\n  ~Box() { delete value; }\n};",
      good: "struct Box {\n  int* value = new int(0);\n  Box() {}\n  Box(const Box& other) : value(new int(*other.value)) {}\n  ~Box() { delete value; }\n};",
    },
    csharp: {
      bad: "public class Route\n{\n    private readonly List<string> _stops = new List<string>();\n    public Route() { }\n    public Route(Route other) { _stops = other._stops; }\n    public int Count => _stops.Count;\n    public Route Add(string stop) { _stops.Add(stop); return this; }\n}",
      good: "public class Route\n{\n    private readonly List<string> _stops = new List<string>();\n    public Route() { }\n    public Route(Route other) { _stops = new List<string>(other._stops); }\n    public int Count => _stops.Count;\n    public Route Add(string stop) { _stops.Add(stop); return this; }\n}",
    },
  },
  similar: { cppcheck: ["copyCtorPointerCopying"] },

  *type(type, context) {
    yield* type.language === "cpp" ? sharedImplicitly(type, context) : staleUnderWith(type);
    const clones =
      type.language === "csharp" ? type.routines.filter((each) => each.bodySpan && mayCopy(each, type)) : [];
    const shared = [
      ...copiesOf(type).flatMap((copy) =>
        copy.isWhole ? sharedBy(copy, type).map((each) => [copy.trace, each] as const) : [],
      ),
      ...clones
        .map((each) => traceOf(type, each))
        .flatMap((trace) => [...sharedByClone(trace, type)].map((each) => [trace, each] as const)),
    ];
    for (const [trace, sharing] of shared) {
      const { routine, file } = trace;
      const { member, value, use } = sharing;
      // "Shallow" is the author's own word for this sharing.
      const isDeclared =
        /shallow|share/i.test(commentsAround(file, routine.nameSpan) + commentsAround(file, value) + routine.name) &&
        /changed|unlike/.test(sharing.how);
      const { message, detail } = describe(sharing);
      const reason = { sentence: detail, at: spotOf(use, "used here") };
      const facts = { implicit: undefined, writesOtherCopy: false, copier: undefined, past: context.pastOf(type) };
      yield {
        subject: member.name,
        routine,
        message,
        detail: "",
        signals: observe(SHARING_SIGNALS, {
          ...facts,
          member,
          reason,
          isDeclared: isDeclared || statesIntent(commentsAround(file, value)),
        }),
        fixCondition: `If the copy should have a ${code(member.name)} of its own`,
        places: [at(trace, value, "copied here", unshare(trace, sharing, type))],
      };
    }
  },
};
