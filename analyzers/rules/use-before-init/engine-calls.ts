/** What a game engine's object asks of the engine while it is constructed, which is too early. */
import { isStatic } from "../../code/declarations.ts";
import { ENGINE_MADE, GODOT_BASE, NEEDS_GODOTS_TREE, NEEDS_UNITY } from "../../csharp/frameworks.ts";
import { isUnconditional } from "../../flow/graph.ts";
import type { Call, Trace } from "../../flow/trace.ts";
import { at, code, type Report } from "../../rule.ts";
import { baseNamesOf } from "../../table/outside-writes.ts";

const ENGINES = [
  {
    namespace: "UnityEngine",
    name: "Unity",
    isBase: (name: string): boolean => ENGINE_MADE.has(name),
    refused: NEEDS_UNITY,
    detail: "Unity does not allow this in a constructor or a field's initializer, and throws. It belongs in `Awake`.",
  },
  {
    namespace: "Godot",
    name: "Godot",
    isBase: (name: string): boolean => GODOT_BASE.test(name),
    refused: NEEDS_GODOTS_TREE,
    detail:
      "A node has no parent and no children yet when it is constructed, so this gives null. It belongs in `_Ready`.",
  },
];

export function* engineCallsIn(trace: Trace): Iterable<Report> {
  const { type, routine, file } = trace;
  const isEarly = /^(constructor|initializer)$/.test(routine.form) && !isStatic(routine.member ?? routine);
  const engine = ENGINES.find(({ namespace }) => file.imports.includes(namespace));
  // A node that builds its own children can find those.
  if (!type || !isEarly || !engine || /\bAddChild\b/.test(file.code)) return;
  const nameOf = ({ expr }: Call): string => trace.text(expr.callee).replace(/^(this|UnityEngine)\.|<.*/g, "");
  const isOwn = ({ name, receiver }: Call): boolean =>
    receiver === "self" && [type, ...type.ancestors].some((each) => each.methods(name).length > 0);
  const call = trace.calls.find((each) => isUnconditional(each) && engine.refused.has(nameOf(each)) && !isOwn(each));
  if (!call || !baseNamesOf(type).some(engine.isBase)) return;
  yield {
    subject: nameOf(call),
    message: `${code(nameOf(call))} is called before ${engine.name} has set the object up`,
    detail: engine.detail,
    places: [at(trace, call.expr, "called here")],
  };
}
