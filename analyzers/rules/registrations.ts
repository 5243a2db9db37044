/** Where an object registers itself as it is made, and its ending undoes other such calls but not this one. */
import type { Expr, Stmt } from "../code/code.ts";
import { isThis, lastName } from "../code/expressions.ts";
import { identifierList, plainName, wordsOf } from "../code/names.ts";
import { isDefined, wordSet } from "../collections.ts";
import { addBeside } from "../fixes/neighbours.ts";
import { reachedFrom } from "../flow/calls.ts";
import { isUnconditional } from "../flow/graph.ts";
import type { Call, Trace } from "../flow/trace.ts";
import { routineName } from "../judge/phrases.ts";
import { observe } from "../judge/signal.ts";
import { REGISTRATION_SIGNALS } from "../judge/signals/disposals.ts";
import type { TypeModel } from "../model/type-model.ts";
import { at, atConstructor, code, type Report } from "../rule.ts";
import { endingColumnOf } from "../table/table.ts";
import { responsibleConstructors } from "../table/unset.ts";
import type { Edit } from "../text/edits.ts";

const REGISTERS = wordSet("add register subscribe attach");
const UNREGISTERS = wordSet("remove unregister deregister unsubscribe detach");

interface Registration extends Call {
  trace: Trace;
  /** The method's name without its verb: the `listener` of `AddListener`. */
  what: string;
  /** The variables and constants in it, which say with whom and for what the object registers. */
  words: string[];
}

function registrationsIn(starts: readonly Trace[], verbs: ReadonlySet<string>): Registration[] {
  return [...new Set(starts.flatMap((each) => [...reachedFrom(each)]))].flatMap((trace) => {
    const isOwn = (value: Expr): boolean =>
      isThis(value) || (!trace.bindingOf(value) && !!trace.type?.methods(lastName(value) ?? "").length);
    const isOne = ({ name, receiver, statement, expr }: Call): boolean =>
      receiver !== "self" &&
      !!statement &&
      verbs.has(wordsOf(name)[0] ?? "") &&
      expr.args.some(({ value }) => isOwn(value));
    return trace.calls.filter(isOne).map((call) => {
      const words = identifierList(trace.text(call.expr)).filter((word) => word !== call.name && word !== "this");
      return { ...call, trace, what: wordsOf(call.name).slice(1).join(" "), words: words.map(plainName) };
    });
  });
}

/** The two calls may name their publisher in different ways, and one that undoes may say less. */
function undoes(removal: Registration, added: Registration): boolean {
  return removal.what === added.what && removal.words.every((word) => added.words.includes(word));
}

/** The same call under the name of its opposite, if it names nothing that only the constructor has. */
function addRemoval(added: Registration, sibling: Registration, removals: readonly Registration[]): Edit[] | undefined {
  const { trace, expr } = added;
  const namesOnlyMembers = trace.accessesWithin(expr).every(({ binding }) => binding.kind === "member");
  const holderOf = (each: Registration): string | undefined =>
    each.trace.accessesWithin(each.expr.callee)[0]?.binding.type.key;
  const isAlike = expr.args.length === sibling.expr.args.length && holderOf(added) === holderOf(sibling);
  const neighbours: Stmt[] = removals.map(({ statement }) => statement).filter(isDefined);
  const text = `${trace.text(expr).replace(new RegExp(`\\b${added.name}\\b`), sibling.name)};`;
  return namesOnlyMembers && isAlike && trace.file === sibling.trace.file
    ? addBeside(sibling.trace, neighbours, () => text)
    : undefined;
}

export function* leftRegistered(type: TypeModel): Iterable<Report> {
  const { routine, traces = [] } = endingColumnOf(type) ?? {};
  const removals = registrationsIn(traces, UNREGISTERS);
  if (!routine || removals.length === 0) return;
  const all = registrationsIn(responsibleConstructors(type), REGISTERS);
  // A removal that matches nothing may be the one that is wanted, under other names.
  if (!removals.every((removal) => all.some((each) => undoes(removal, each)))) return;
  const open = all.filter((each) => isUnconditional(each) && !removals.some((removal) => undoes(removal, each)));
  for (const added of new Map(open.map((each) => [each.trace.text(each.expr), each])).values()) {
    const sibling = removals.find(({ what }) => what === added.what);
    if (!sibling) continue;
    const call = added.trace.text(added.expr).replace(/\s+/g, " ");
    yield {
      subject: call,
      routine,
      message: `${routineName(routine)} does not undo ${code(call)}`,
      detail: "Whatever it has registered with can go on calling the object after it has ended.",
      signals: observe(REGISTRATION_SIGNALS, { undoing: sibling.name }),
      fixCondition: "If the object should leave when it ends",
      places: [
        atConstructor(routine, "not undone here", addRemoval(added, sibling, removals)),
        at(added.trace, added.expr, "registered here"),
      ],
    };
  }
}
