/** Bases that are out of sight, and whose constructors are known from their framework. */

import type { Parameter } from "../../code/declarations.ts";
import { isDefined } from "../../collections.ts";
import { QT_WITHOUT_PARENT } from "../../cpp/library.ts";
import { PLAIN_EXCEPTIONS } from "../../csharp/library.ts";
import { addEntry, entryText } from "../../fixes/initializer-list.ts";
import type { Access, Trace } from "../../flow/trace.ts";
import { delegationOf } from "../../model/run-order.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { code } from "../../text/code-span.ts";
import type { Edit } from "../../text/edits.ts";
import { insert } from "../../text/edits.ts";
import type { Destination } from "./destination.ts";

/** The framework's exceptions are out of sight, but all take `(message)` and `(message, innerException)`. */
export function toException(trace: Trace, type: TypeModel, parameter: Parameter): Destination | undefined {
  const [base] = type.bases;
  const { routine } = trace;
  const [call] = routine.initializers;
  if (!base || base.model || !PLAIN_EXCEPTIONS.has(base.type.name) || delegationOf(routine) || routine.primary)
    return undefined;
  const [message, second] = call?.args ?? [];
  const isCause =
    parameter.type.name.endsWith("Exception") &&
    routine.parameters.filter(({ type }) => type.name.endsWith("Exception")).length === 1;
  const text = routine.parameters.find(({ type, name }) => type.key === "string" && /message|msg|reason/i.test(name));
  const cause = routine.parameters.find(({ type }) => type.name === "Exception");
  const isLost = isCause ? !second && !message?.label : parameter === text && !message;
  if (!isLost || routine.parameters.some(({ type }) => type.name === "SerializationInfo")) return undefined;
  const args = [text?.name, cause?.name].filter(isDefined).join(", ");
  const edit = message
    ? insert(message.end, `, ${parameter.name}`)
    : text && (call ? insert(call.argsSpan.start + 1, args) : insert(routine.parametersSpan.end, ` : base(${args})`));
  const detail = `${code(base.type.name)} takes it too, but is not given it, so the exception loses its ${isCause ? "cause" : "message"}.`;
  return { kind: "framework", detail, edits: edit && [edit], places: [], members: [] };
}

/** An exception's cause that only goes into its message. */
export function causesKeptAsText(trace: Trace, type: TypeModel): Parameter[] {
  const isException = [type, ...type.ancestors].some(({ bases }) =>
    bases.some((base) => !base.model && PLAIN_EXCEPTIONS.has(base.type.name)),
  );
  const onlyGivesText = ({ expr: { parent } }: Access): boolean =>
    parent?.kind === "member" && /^(Message|ToString)$/.test(parent.name);
  const isKeptAsText = (parameter: Parameter): boolean => {
    const accesses = trace.accessesOf(parameter);
    return parameter.type.name === "Exception" && accesses.length > 0 && accesses.every(onlyGivesText);
  };
  return isException && !trace.routine.primary ? trace.routine.parameters.filter(isKeptAsText) : [];
}

export function toInnerException(trace: Trace, type: TypeModel, parameter: Parameter): Destination {
  const detail =
    "Only its text is kept. It never becomes the `InnerException`, so its type and its stack trace are lost.";
  return (
    toException(trace, type, parameter) ?? { kind: "framework", detail, edits: undefined, places: [], members: [] }
  );
}

/** Qt's classes take their parent last, and it then owns them. */
export function toQtParent(trace: Trace, type: TypeModel, parameter: Parameter): Destination | undefined {
  const { routine, file } = trace;
  const [base] = type.bases;
  const isParent = /^(QObject|QWidget)\*$/.test(parameter.type.key) && /parent/i.test(parameter.name);
  if (
    !isParent ||
    !base ||
    !/^Q[A-Z]/.test(base.type.name) ||
    QT_WITHOUT_PARENT.has(base.type.name) ||
    delegationOf(routine)
  )
    return undefined;
  const entry = routine.initializers.find(({ target }) => target.name === base.type.name);
  if (entry?.args.length) return undefined;
  const takesJustThat =
    base.type.name === "QObject" || (base.type.name === "QWidget" && parameter.type.name === "QWidget");
  const call = (): Edit[] | undefined =>
    entry
      ? [insert(entry.argsSpan.start + 1, parameter.name)]
      : addEntry(trace, -type.bases.length, entryText(trace, base.type.name, parameter.name));
  const detail = `${code(base.type.name)} is not given it, so the object has no parent to own and delete it.`;
  return {
    kind: "framework",
    detail,
    edits: takesJustThat && file.language === "cpp" ? call() : undefined,
    places: [],
    members: [],
  };
}
