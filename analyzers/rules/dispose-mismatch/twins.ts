/** A type with both `Dispose` and `DisposeAsync`, of which a caller runs only one. */
import type { Member } from "../../code/declarations.ts";
import { only } from "../../collections.ts";
import { DISPOSABLE } from "../../csharp/resources.ts";
import { addBeside, statementsAround } from "../../fixes/neighbours.ts";
import { reachedFrom } from "../../flow/calls.ts";
import { isUnknownIn, usesReached } from "../../flow/effects.ts";
import type { Trace } from "../../flow/trace.ts";
import { routineName, spotOf } from "../../judge/phrases.ts";
import { observe } from "../../judge/signal.ts";
import { TWIN_SIGNALS } from "../../judge/signals/disposals.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { atConstructor, atDeclaration, code, type Report } from "../../rule.ts";
import { endingsOf, releasedBy, releaseIn, releases } from "../../table/releases.ts";
import type { Edit } from "../../text/edits.ts";

function hasPlainDispose({ type: written }: Member, type: TypeModel): boolean {
  const { model } = type.resolve(written);
  return model
    ? [model, ...model.ancestors].some((each) => each.methods("Dispose").length > 0)
    : DISPOSABLE.has(written.name);
}

/** The twin's own line, where that only calls `Dispose` on the member. */
function addTwinsLine(trace: Trace, member: Member, line: string): Edit[] | undefined {
  const released = trace.accesses.filter((each) => each.binding.kind === "member" && releases(trace, each));
  const isPlain = new RegExp(`^(this\\.)?${member.name}\\??\\.Dispose\\(\\)$`).test(line);
  const neighbours = statementsAround(
    trace,
    released.map(({ expr }) => expr),
  );
  return isPlain ? addBeside(trace, neighbours, () => `${line};`) : undefined;
}

export function* leftToTwin(type: TypeModel): Iterable<Report> {
  const [plain, awaited] = ["Dispose", "DisposeAsync"].map((name) =>
    only(endingsOf(type).filter(({ routine }) => routine.name === name && routine.parameters.length === 0)),
  );
  // A base's disposal may lead from one to the other.
  if (!plain || !awaited || type.bases.length > 0) return;
  for (const [trace, twin] of [
    [plain, awaited],
    [awaited, plain],
  ] as const) {
    if (!trace.understood || trace.alwaysThrows || reachedFrom(trace).has(twin)) continue;
    for (const member of releasedBy(type)) {
      const isLeftOut = usesReached(trace, member).length === 0 && !isUnknownIn(trace, member);
      const release = isLeftOut ? releaseIn(twin, member) : undefined;
      if (!release || (trace === plain && !hasPlainDispose(member, type))) continue;
      const line = release.trace.text(release.expr.parent?.parent ?? release.expr);
      yield {
        subject: member.name,
        routine: trace.routine,
        message: `${routineName(trace.routine)} does not dispose of ${code(member.name)}`,
        detail: "It leaks for a caller who ends the object in this way.",
        signals: observe(TWIN_SIGNALS, {
          sentence: `${routineName(twin.routine)} does dispose of it.`,
          at: spotOf(release, "released here"),
        }),
        fixCondition: `If the object owns ${code(member.name)}`,
        places: [
          atConstructor(trace.routine, "not released here", addTwinsLine(trace, member, line)),
          atDeclaration(member),
        ],
      };
    }
  }
}
