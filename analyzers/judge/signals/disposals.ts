/** Signals of what a `Dispose` or a destructor leaves undone, other than a member's release. */
import type { Expr } from "../../code/code.ts";
import { commentsAround } from "../../code/comments.ts";
import type { Member } from "../../code/declarations.ts";
import { statementsOf } from "../../code/expressions.ts";
import type { Trace } from "../../flow/trace.ts";
import { code } from "../../text/code-span.ts";
import { type Sign, type Signal, signal } from "../signal.ts";

/** A C# handler that a constructor adds to another object's event, and that `Dispose` does not remove. */
export interface SubscriptionCandidate {
  /** Where `Dispose` adds it once more. */
  again: Expr | undefined;
  /** The handler of another subscription, which `Dispose` does undo. */
  undone: string | undefined;
  /** The object whose event it is was made by this one, and ends with it. */
  isOwnPart: boolean;
  wasUndone: boolean;
  hasDisposal: boolean;
  /** A method subscribes under some condition, or to an object that only a local holds. */
  isOnDemand: boolean;
  /** Some other method removes the handler. */
  isUndoneElsewhere: boolean;
  /** The event is static, or its object comes from outside and so may live longer. */
  outlivesIt: boolean;
}

export const SUBSCRIPTION_SIGNALS: Signal<SubscriptionCandidate>[] = [
  signal(
    "subscribes-again",
    7,
    ({ again }) => !!again && "The line repeats the constructor's `+=` where it should undo it.",
  ),
  signal(
    "others-are-unsubscribed",
    3,
    ({ undone }) => !!undone && `The routine does remove the handler ${code(undone)}.`,
  ),
  signal(
    "publisher-lives-longer",
    0.75,
    ({ outlivesIt }) => outlivesIt && "The event's object comes from outside, and may live longer.",
  ),
  signal("has-no-disposal", -1, ({ hasDisposal }) => !hasDisposal && "The type has no `Dispose` of its own."),
  signal(
    "unsubscribes-elsewhere",
    -3,
    ({ isUndoneElsewhere }) => isUndoneElsewhere && "Another method removes the handler.",
  ),
  signal(
    "subscribes-on-demand",
    -2,
    ({ isOnDemand }) => isOnDemand && "The subscription is no part of setting the object up.",
  ),
  signal("publisher-is-own-part", -3, ({ isOwnPart }) => isOwnPart && "The event's object is a part of this one."),
  signal(
    "change-drops-unsubscription",
    8,
    ({ wasUndone }) => wasUndone && "Before this change, the routine did unsubscribe.",
    "change",
  ),
];

/** A call by which a constructor registers its object. The ending calls `undoing` for others like it. */
export const REGISTRATION_SIGNALS: Signal<{ undoing: string }>[] = [
  signal("others-are-unregistered", 3, ({ undoing }) => `For another such call, it does call ${code(undoing)}.`),
];

/** `Dispose` or `DisposeAsync` leaves out a member. The sign says where the other releases it. */
export const TWIN_SIGNALS: Signal<Sign>[] = [signal("its-twin-releases-it", 3, (sign) => sign)];

export const LAMBDA_SIGNALS: Signal<undefined>[] = [
  signal("removes-a-new-lambda", 7, () => "This lambda is a new delegate, so `-=` finds nothing to remove."),
];

/** An override that does not call its base's `Dispose`, which releases `member`. */
export interface BaseDisposalCandidate {
  trace: Trace;
  member: Member;
}

export const BASE_DISPOSAL_SIGNALS: Signal<BaseDisposalCandidate>[] = [
  signal("base-releases-a-member", 4, ({ member }) => `The base's releases ${code(member.name)}, which now leaks.`),
  signal("override-switches-it-off", -4, ({ trace: { routine, file } }) => {
    const isExplained = /\bbase\b|\bnot\b|n't\b/i.test(commentsAround(file, routine.span).replace(/\/\/\/.*/g, ""));
    return (
      (statementsOf(routine.body()).length === 0 || isExplained) &&
      "The override is empty, or a comment may explain it."
    );
  }),
];
