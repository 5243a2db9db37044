/** Signals of a constructor's parameter that is dropped, of a member that is set from the wrong source, and of crossed arguments. */
import { commentsAround, statesIntent } from "../../code/comments.ts";
import type { Member, Parameter } from "../../code/declarations.ts";
import { isReversing } from "../../code/names.ts";
import { hasOnlySignatures, isStandIn } from "../../flow/parameters.ts";
import type { Trace } from "../../flow/trace.ts";
import { contextOf, type TypeModel } from "../../model/type-model.ts";
import { type Past, wasHandled } from "../../table/past.ts";
import { code } from "../../text/code-span.ts";
import { type Signal, signal } from "../signal.ts";

/** Where a parameter could have gone. */
export type DestinationKind = "member" | "constructor" | "framework" | "call";

export interface DroppedCandidate {
  trace: Trace;
  type: TypeModel;
  parameter: Parameter;
  past: Past | undefined;
  destination: { kind: DestinationKind; sentence: string } | undefined;
}

function isMarkedUnused({ trace: { file, routine }, parameter }: DroppedCandidate): boolean {
  const isDocumented = (line: string): boolean =>
    /[<@\\]param/.test(line) && /unused|ignored|not used|no longer/i.test(line);
  const speaksOfIt = (line: string): boolean =>
    line.includes(parameter.name) && (statesIntent(line) || isDocumented(line));
  return (
    parameter.attributes.some((name) => /unused/i.test(name)) ||
    /^,?\s*\/[/*]\s*(unused|ignored)\s*($|\*)/i.test(file.source.after(parameter.span.end)) ||
    commentsAround(file, routine.span).split("\n").some(speaksOfIt)
  );
}

function goesTo(kind: DestinationKind): (candidate: DroppedCandidate) => string | false {
  return ({ destination }) => destination?.kind === kind && destination.sentence;
}

export const DROPPED_SIGNALS: Signal<DroppedCandidate>[] = [
  signal("a-member-waits-for-it", 4.5, goesTo("member")),
  signal("chained-constructor-takes-it", 4.5, goesTo("constructor")),
  signal("framework-base-takes-it", 4.5, goesTo("framework")),
  signal("a-call-could-take-it", 4, goesTo("call")),
  signal(
    "change-drops-its-use",
    4.5,
    ({ past, trace, parameter }) =>
      wasHandled(past, contextOf(trace.routine), parameter.name) && "Before this change, the constructor used it.",
    "change",
  ),
  signal(
    "marked-as-unused",
    -7,
    (candidate) => isMarkedUnused(candidate) && "An attribute or a comment says that it is unused.",
  ),
  signal("signature-is-prescribed", -7, ({ trace, type, parameter }) => {
    const isStub = isStandIn(trace) || (type.language === "csharp" && hasOnlySignatures(type));
    const isForOthers =
      trace.routine.attributes.includes("Obsolete") ||
      /^(StreamingContext|SerializationInfo)$/.test(parameter.type.name);
    return (isStub || isForOthers) && "The constructor is there for its signature.";
  }),
];

/** A member that is set from one source, while its name points to another. */
export interface MismatchCandidate {
  trace: Trace;
  form: "parameter" | "crossed" | "namesake";
  /** The source that it is set from, and the one that its name points to. */
  given: string;
  own: string;
  /** What the routine does with the latter. */
  ownIs: "unused" | "unstored" | "read";
  isExplained: boolean;
  /** The given source serves further ends, such as a size that is allocated. */
  isShared: boolean;
  isSymmetric: boolean;
  /** It reads this object, outside any copy. */
  isFromItself: boolean;
  /** The routine takes an object of its own type, and more: it derives a new object, and does not copy. */
  derivesObject: boolean;
}

const turnsRound: Signal<{ trace: Trace }> = signal(
  "routine-turns-things-round",
  -5,
  ({ trace }) => isReversing(trace.routine.name) && "By its name, the routine turns something round.",
);

export const MISMATCH_SIGNALS: Signal<MismatchCandidate>[] = [
  signal(
    "own-parameter-is-unused",
    5,
    ({ form, ownIs, own }) => form === "parameter" && ownIs === "unused" && `Nothing uses ${code(own)}.`,
  ),
  signal(
    "own-parameter-is-unstored",
    3.5,
    ({ form, ownIs, own }) => form === "parameter" && ownIs === "unstored" && `No member is set from ${code(own)}.`,
  ),
  signal("names-are-crossed", 3.5, ({ form }) => form === "crossed" && "Each value is named for the other member."),
  signal(
    "source-is-used-twice",
    3,
    ({ form, given }) =>
      form === "namesake" && `The others are each set from their namesake, and ${code(given)} is used twice.`,
  ),
  signal(
    "own-source-is-read",
    -4,
    ({ ownIs, own }) => ownIs === "read" && `The routine does read ${code(own)} elsewhere.`,
  ),
  signal("comment-explains-source", -4, ({ isExplained }) => isExplained && "A comment explains the line."),
  signal("source-serves-several", -3, ({ isShared }) => isShared && "Several things depend on the same source."),
  signal("names-are-symmetric", -3, ({ isSymmetric }) => isSymmetric && "Code often crosses such a pair on purpose."),
  signal("reads-its-own-object", -1.5, ({ isFromItself }) => isFromItself && "It reads a member of the same object."),
  signal(
    "derives-a-new-object",
    -3,
    ({ derivesObject }) => derivesObject && "The routine derives a new object from another, and is no plain copy.",
  ),
  { ...turnsRound, test: (candidate) => candidate.form === "crossed" && turnsRound.test(candidate) },
];

export interface ArgumentsCandidate {
  trace: Trace;
  form: "crossed" | "shifted" | "optional";
  sentence: string;
  /** The crossed names show the same thing from its other side: a connection's ends, a swizzle, a transposition. */
  isOtherSide: boolean;
  /** They are of a pair such as width and height, in a branch or in a routine about geometry. */
  mayBeRotated: boolean;
  /** The routine also makes such an object with the names the other way round. */
  usesBothOrders: boolean;
}

function hasForm(form: ArgumentsCandidate["form"]): (candidate: ArgumentsCandidate) => string | false {
  return (candidate) => candidate.form === form && candidate.sentence;
}

export const ARGUMENT_SIGNALS: Signal<ArgumentsCandidate>[] = [
  turnsRound,
  signal("arguments-are-crossed", 3.5, hasForm("crossed")),
  signal("arguments-are-shifted", 3, hasForm("shifted")),
  signal("lands-in-wrong-optional", 3.5, hasForm("optional")),
  signal(
    "shows-the-other-side",
    -4,
    ({ isOtherSide }) => isOtherSide && "Crossed like this, they show the same thing from its other side.",
  ),
  signal("may-be-rotated", -3, ({ mayBeRotated }) => mayBeRotated && "Code often crosses such a pair on purpose."),
  signal("uses-both-orders", -4, ({ usesBothOrders }) => usesBothOrders && "The routine uses the other order too."),
];

/** A static member that is given a value which was meant for one object, or for each thread. */
export interface StaticCandidate {
  member: Member;
  isPerThread: boolean;
  /** The constructor stores its other parameters in instance members. */
  storesOthers: boolean;
  isReadByInstancesOnly: boolean;
}

export const STATIC_SIGNALS: Signal<StaticCandidate>[] = [
  signal(
    "initializer-runs-once",
    7,
    ({ isPerThread }) => isPerThread && "An initializer runs once, on the first thread to use the type.",
  ),
  signal(
    "others-go-to-the-object",
    1.5,
    ({ storesOthers }) => storesOthers && "The constructor stores its other parameters in the object itself.",
  ),
  signal(
    "only-objects-read-it",
    1.5,
    ({ isReadByInstancesOnly }) => isReadByInstancesOnly && "No static code reads it.",
  ),
  signal("named-as-shared", -3, ({ member, isPerThread }) => {
    const saysSo = /^[sg]_|static|shared|global|current|instance|last|default|log/i.test(member.name);
    return (
      !isPerThread &&
      (saysSo || member.visibility !== "private") &&
      "Its name or its visibility says that it is shared."
    );
  }),
];
