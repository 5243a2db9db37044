/** A part whose constructor is given the whole, and reads a member that the whole has yet to set. */
import { isNullTested, isThis, isZero } from "../../code/expressions.ts";
import { guardsOf, isUnconditional } from "../../flow/graph.ts";
import { chooseOverload } from "../../flow/overloads.ts";
import { INITIAL } from "../../flow/state.ts";
import { stateBefore } from "../../flow/states.ts";
import type { Trace } from "../../flow/trace.ts";
import { traceOf } from "../../flow/tracer.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { at, code, type Report } from "../../rule.ts";
import { contains } from "../../text/span.ts";

export function* readsByParts(trace: Trace, type: TypeModel): Iterable<Report> {
  for (const creation of trace.creations.filter(({ deferred }) => !deferred)) {
    const { args, type: written } = creation.expr;
    const index = args.findIndex(({ value, label }) => isThis(value) && !label);
    const part = index >= 0 && written ? trace.resolve(written).model : undefined;
    const routine = part && chooseOverload(part.constructors, args, trace);
    const whole = routine?.parameters[index];
    if (!part || !routine || !whole) continue;
    const inner = traceOf(part, routine);
    for (const access of inner
      .accessesOf(whole)
      .filter((each) => isUnconditional(each) && guardsOf(each).length === 0)) {
      const read = access.expr.parent;
      const member = read?.kind === "member" ? type.ownMember(read.name) : undefined;
      const isWritten = read?.parent?.kind === "assign" && read.parent.target === read;
      // In C++ an object's address may be taken before it holds anything.
      const isValue =
        type.language === "csharp" ||
        (!!member &&
          /pointer|value/.test(member.type.shape) &&
          (member.type.builtin || member.type.shape === "pointer") &&
          read?.parent?.kind !== "unary");
      if (!read || !member?.stored || member.value || isWritten || !isValue || isNullTested(read)) continue;
      const later = trace
        .assignmentsTo(member)
        .find(({ order, span }) => order > creation.order && !contains(span, creation.expr));
      if (!later || (later.value && isZero(later.value)) || stateBefore(trace, member, creation) !== INITIAL) continue;
      yield {
        subject: member.name,
        routine: trace.routine,
        message: `The constructor hands out the object before ${code(member.name)} is initialized`,
        detail: `The constructor of ${code(part.name)} reads ${code(member.name)} at once, and this one sets it only afterwards.`,
        evidence: "read",
        places: [
          at(trace, creation.expr, "handed out here"),
          at(trace, later.target, "set here"),
          { ...at(inner, read, "read here"), isEvidence: true },
        ],
      };
      break;
    }
  }
}
