/** What a Unity component asks of the engine while it is constructed, which the engine refuses. */
import { isStatic } from "../../code/declarations.ts";
import { ENGINE_MADE, NEEDS_UNITY } from "../../csharp/frameworks.ts";
import { isUnconditional } from "../../flow/graph.ts";
import type { Call, Trace } from "../../flow/trace.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { at, code, type Report } from "../../rule.ts";

function isMadeByUnity(type: TypeModel): boolean {
  const lineage = [type, ...type.ancestors].flatMap(({ declarations }) => declarations);
  return lineage.some(({ bases }) => bases.some((base) => ENGINE_MADE.has(base.type.name)));
}

export function* engineCallsIn(trace: Trace): Iterable<Report> {
  const { type, routine, file } = trace;
  const isEarly = /^(constructor|initializer)$/.test(routine.form) && !isStatic(routine.member ?? routine);
  if (!type || !isEarly || !file.imports.includes("UnityEngine")) return;
  const nameOf = ({ expr }: Call): string => trace.text(expr.callee).replace(/^(this|UnityEngine)\.|<.*/g, "");
  const isOwn = ({ name, receiver }: Call): boolean =>
    receiver === "self" && [type, ...type.ancestors].some((each) => each.methods(name).length > 0);
  const call = trace.calls.find((each) => isUnconditional(each) && NEEDS_UNITY.has(nameOf(each)) && !isOwn(each));
  if (!call || !isMadeByUnity(type)) return;
  yield {
    subject: nameOf(call),
    message: `${code(nameOf(call))} is called before Unity has set the object up`,
    detail: "Unity does not allow this in a constructor or a field's initializer, and throws. It belongs in `Awake`.",
    places: [at(trace, call.expr, "called here")],
  };
}
