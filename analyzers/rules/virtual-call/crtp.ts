/** A C++ base that casts `this` to its subclass, and calls that before it has been constructed. */
import { isStatic } from "../../code/declarations.ts";
import { isThis } from "../../code/expressions.ts";
import { wholeReachOf } from "../../flow/effects.ts";
import type { Trace } from "../../flow/trace.ts";
import { traceOf } from "../../flow/tracer.ts";
import { subclassesOf } from "../../model/overrides.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { at, code, type Report } from "../../rule.ts";

export function* callsOfSubclass(trace: Trace, type: TypeModel): Iterable<Report> {
  for (const { expr, name, deferred } of trace.calls) {
    const object = expr.callee.kind === "member" ? expr.callee.object : undefined;
    const isDowncast =
      object?.kind === "cast" && isThis(object.operand) && type.declaration.typeParameters.includes(object.type.name);
    if (!isDowncast || deferred) continue;
    const uses = subclassesOf(type).flatMap((subclass) => {
      const reached = subclass.methods(name).flatMap((each) => [...wholeReachOf(traceOf(subclass, each)).uses]);
      return reached
        .filter(([member]) => subclass.owns(member) && !isStatic(member))
        .map(([member, [use]]) => ({ subclass, member, use }));
    });
    const [{ subclass, member, use } = {}] = uses;
    if (!subclass || !member || !use) continue;
    const state = trace.routine.form === "constructor" ? "has not been constructed yet" : "has been destroyed by then";
    yield {
      subject: name,
      message: `The ${trace.routine.form} calls its subclass's ${code(name)}`,
      detail: `${code(`${subclass.name}::${name}`)} uses ${code(member.name)}, which ${state}.`,
      evidence: "read",
      places: [
        at(trace, expr.callee, "called here"),
        { ...at(use.trace, use.access.expr, "used here"), isEvidence: true },
      ],
    };
  }
}
