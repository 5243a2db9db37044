/** An override of `Dispose` that keeps its base's from running. */
import { appendStatement } from "../../fixes/statements.ts";
import { reachedFrom } from "../../flow/calls.ts";
import type { Trace } from "../../flow/trace.ts";
import { routineName } from "../../judge/phrases.ts";
import { observe } from "../../judge/signal.ts";
import { BASE_DISPOSAL_SIGNALS } from "../../judge/signals/disposals.ts";
import { signatureOf, type TypeModel } from "../../model/type-model.ts";
import { atConstructor, code, type Report } from "../../rule.ts";
import { endingsOf, releaseIn } from "../../table/releases.ts";

function overriddenBy({ routine }: Trace, type: TypeModel): Trace | undefined {
  return type.ancestors
    .flatMap(endingsOf)
    .find((each) => each.routine.name === routine.name && signatureOf(each.routine) === signatureOf(routine));
}

export function* baseLeftOut(type: TypeModel): Iterable<Report> {
  const callsBase = (ending: Trace): boolean =>
    [...reachedFrom(ending)].some(({ calls }) => calls.some(({ receiver }) => receiver === "qualified"));
  const overrides = endingsOf(type).filter(
    ({ routine, understood }) => understood && routine.modifiers.has("override"),
  );
  for (const trace of overrides.filter((each) => !callsBase(each) && !each.alwaysThrows)) {
    const overridden = overriddenBy(trace, type);
    const held = type.ancestors.flatMap(({ state }) => state);
    const member = overridden && held.find((each) => releaseIn(overridden, each) && !releaseIn(trace, each));
    if (!overridden?.type || !member) continue;
    const { routine } = trace;
    const call = `base.${routine.name}(${routine.parameters.map(({ name }) => name).join(", ")});`;
    const returnsNothing =
      routine.returnType?.name === "void" && routine.file.code[routine.bodySpan?.start ?? 0] === "{";
    yield {
      subject: overridden.type.name,
      routine,
      message: `${routineName(routine)} does not call that of its base ${code(overridden.type.name)}`,
      detail: "",
      signals: observe(BASE_DISPOSAL_SIGNALS, { trace, member }),
      fixCondition: "If the base should be disposed of too",
      places: [atConstructor(routine, "the override", returnsNothing ? appendStatement(trace, call) : undefined)],
    };
  }
}
