import type { Member, Parameter } from "../code/declarations.ts";
import { groupBy } from "../collections.ts";
import { isAssignable, referenceTo } from "../fixes/members.ts";
import type { Use } from "../flow/effects.ts";
import { changes, usesOf } from "../flow/member-uses.ts";
import { accessesOfParameter } from "../flow/parameters.ts";
import { fits, isReferenceType } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import { at, atDeclaration, code, type Rule } from "../rule.ts";
import { storesOf } from "../table/stores.ts";
import { type Edit, replace } from "../text/edits.ts";

/** A longer suggestion would rewrite code that has nothing to do with it. */
const MAX_FIX_LINES = 30;

function isMutable(member: Member, type: TypeModel): boolean {
  const writer = member.form === "property" ? member.setter : member;
  if (!writer || member.modifiers.has("readonly")) return false;
  return writer.visibility !== "private" || usesOf(member, type).some(changes);
}

/** A tuple or an anonymous object takes the name of its element from the expression. */
function lendsItsName({ expr: { parent }, trace }: Use): boolean {
  return parent?.kind === "tuple" || (parent?.kind === "other" && /^\(*new\s*\{/.test(trace.text(parent)));
}

function canUseMember(use: Use, member: Member): boolean {
  if (lendsItsName(use) || use.trace.routine.member === member) return false;
  if (use.mode === "escape" && member.form !== "field") return false;
  // A property returns a copy of a struct, whose parts cannot be assigned.
  const { parent } = use.expr;
  const changesPart = parent?.kind === "member" && /assign|unary/.test(parent.parent?.kind ?? "");
  if (changesPart && !isReferenceType(member.type, (written) => use.trace.resolve(written))) return false;
  return !changes(use) || isAssignable(use.trace, member);
}

function useMember(uses: readonly Use[], parameter: Parameter, member: Member): Edit[] | undefined {
  const lines = uses.map(({ expr, trace }) => trace.file.source.lineAt(expr.start));
  const isOneEdit =
    new Set(uses.map(({ trace }) => trace.file)).size === 1 && Math.max(...lines) - Math.min(...lines) < MAX_FIX_LINES;
  if (!isOneEdit || !fits(member.type, parameter.type) || !uses.every((use) => canUseMember(use, member)))
    return undefined;
  return uses.map(({ expr, trace }) =>
    replace(expr, trace.text(expr).replace(parameter.name, referenceTo(trace, member))),
  );
}

export const primaryParameterCaptured: Rule = {
  name: "primary-parameter-captured",
  severity: "warning",
  summary: "A primary constructor's parameter initializes a mutable member and is also used in a method.",
  why: "The compiler keeps the parameter in a hidden field, so the object holds two copies. Once either changes, the method and the member disagree.",
  silentOn: [
    "a member that hides the parameter by having its name",
    "a method that uses the parameter beside the member",
    "a member that nothing can change, beside a parameter that nothing changes",
  ],
  examples: {
    csharp: {
      bad: "public class Account(int balance)\n{\n    public int Balance { get; set; } = balance;\n    public bool CanPay(int price) => balance >= price;\n}",
      good: "public class Account(int balance)\n{\n    public int Balance { get; set; } = balance;\n    public bool CanPay(int price) => Balance >= price;\n}",
    },
  },
  similar: { roslyn: ["CS9124"] },

  *construction(trace, type) {
    if (!trace.routine.primary) return;
    for (const [parameter, stores] of groupBy(storesOf(trace), (store) => store.trace.sourceOf(store.value))) {
      const [store, second] = stores;
      if (parameter?.kind !== "parameter" || !store || second) continue;
      const { member } = store;
      const uses = accessesOfParameter(trace, parameter).filter(
        ({ mode, trace: { routine } }) => mode !== "mention" && routine.form !== "initializer" && !routine.primary,
      );
      const [use] = uses;
      // `_initial = value; Reset() => _current = value;` keeps the argument on purpose.
      const restores = uses.some((each) => each.trace.assignmentsTo(member).some(({ value }) => value === each.expr));
      // A routine that uses both knows them for two things: a limit, say, and what is left of it.
      const usesBoth = uses.some((each) => each.trace.accessesOf(member).length > 0 && !changes(each));
      if (!use || restores || usesBoth || !(isMutable(member, type) || uses.some(changes))) continue;
      yield {
        subject: parameter.name,
        message: `${code(parameter.name)} is kept twice: in ${code(member.name)}, and as a captured parameter`,
        detail: `${code(use.trace.routine.name)} uses the parameter, so a change to one copy does not show in the other.`,
        fixCondition: `If the current value of ${code(member.name)} is the one that is meant`,
        places: [
          at(use.trace, use.expr, "the parameter is used here", useMember(uses, parameter, member)),
          atDeclaration(member, undefined, "stored here"),
        ],
        explains: [parameter],
      };
    }
  },
};
