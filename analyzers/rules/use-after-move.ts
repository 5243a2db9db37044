import type { Expr } from "../code/code.ts";
import type { Member, Parameter } from "../code/declarations.ts";
import { lastName, movedOperand } from "../code/expressions.ts";
import { referenceTo } from "../fixes/members.ts";
import { dominates, leadsTo } from "../flow/regions.ts";
import { initializedMember } from "../flow/run-order.ts";
import type { Access, Trace } from "../flow/trace.ts";
import { isIndirect, sameType, scalarOf, scalarOfMember } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import { at, code, type Rule } from "../rule.ts";
import { replace } from "../text/edits.ts";

const TAKES_OWNERSHIP = /^(push_back|push_front|emplace_back|emplace_front|push|make_\w+|reset)$/;
const REFILLS = /^(clear|reset|assign|swap|emplace)$/;
const UNCHANGED_BY_MOVE = /^(string_view|span|reference_wrapper|initializer_list|duration|time_point)$/;

function rootOf(node: Expr): Expr {
  return node.parent ? rootOf(node.parent) : node;
}

/** `std::move` is only a cast: the value is gone only where something is built or assigned from it. */
function isMovedFrom(trace: Trace, { expr, initializer, deferred, conditional }: Access): boolean {
  const move = expr.parent;
  if (!move || movedOperand(move) !== expr || deferred || conditional) return false;
  const taker = move.parent;
  if (!taker) {
    return !!initializer || trace.locals.some(({ local }) => local.value === move && !isIndirect(local.type));
  }
  if (taker.kind !== "call") return taker.kind === "assign" || taker.kind === "create";
  const name = lastName(taker.callee) ?? "";
  const index = taker.args.findIndex(({ value }) => value === move);
  const methods = trace.calls.find((call) => call.expr === taker)?.receiver === "self" ? trace.type?.methods(name) : [];
  const takesByValue = !!methods?.length && methods.every((each) => each.parameters[index]?.type.shape === "value");
  return TAKES_OWNERSHIP.test(name) || takesByValue;
}

function losesValue(trace: Trace, type: TypeModel, parameter: Parameter): boolean {
  const { type: resolved, model } = trace.resolve(parameter.type);
  const isOwnKind =
    model === type || type.bases.some((base) => base.type.name === resolved.name) || resolved.name === type.name;
  if (isOwnKind || resolved.constant || UNCHANGED_BY_MOVE.test(resolved.name)) return false;
  if (
    scalarOf({ ...resolved, shape: resolved.shape === "pointer" ? "pointer" : "value" }, (each) => trace.resolve(each))
  )
    return false;
  const movesItself = model?.constructors.some((each) => each.bodySpan && each.parameters[0]?.type.shape === "rvalue");
  return (
    !model ||
    movesItself ||
    model.bases.length > 0 ||
    model.state.some((member) => !scalarOfMember(member, model) && member.type.shape !== "array")
  );
}

function refills({ expr, mode }: Access): boolean {
  const field = expr.parent?.kind === "member" ? expr.parent : undefined;
  const setsField = field?.parent?.kind === "assign" && field.parent.target === field;
  return (
    mode === "write" ||
    mode === "escape" ||
    setsField ||
    (expr.parent?.kind === "call" && /^(getline|swap)$/.test(lastName(expr.parent.callee) ?? "")) ||
    (field !== undefined && field.operator === "." && REFILLS.test(field.name))
  );
}

/** The member that took the value whole, if it can stand in for the parameter. */
function heirOf(trace: Trace, type: TypeModel, move: Access): Member | undefined {
  const call = move.expr.parent;
  const heir = trace.assignments.find(({ value }) => value === call)?.binding;
  const isWhole = heir?.kind === "member" && sameType(heir.type, move.binding.type) && !heir.type.constant;
  return isWhole && (!move.initializer || initializedMember(move.initializer, type)) ? heir : undefined;
}

export const useAfterMove: Rule = {
  name: "use-after-move",
  severity: "error",
  summary: "A constructor uses a parameter after moving from it.",
  why: "A moved-from string or container is usually empty, and a smart pointer is null. Initializers run in the order of declaration, so the use can even stand before the move in the text.",
  silentOn: [
    "`Base(std::move(other)), member(other.member)` in a move constructor",
    "uses in another branch, and values that are refilled first",
    "separate fields of one parameter",
    "scalars, views and `const` parameters, which a move only copies",
  ],
  examples: {
    cpp: {
      bad: "#include <string>\nstruct Label {\n  std::string text_;\n  std::size_t width_;\n  explicit Label(std::string text) : text_(std::move(text)), width_(text.size()) {}\n};",
      good: "#include <string>\nstruct Label {\n  std::string text_;\n  std::size_t width_;\n  explicit Label(std::string text) : text_(std::move(text)), width_(text_.size()) {}\n};",
    },
  },
  similar: { clangTidy: ["bugprone-use-after-move", "hicpp-invalid-access-moved"], cppcheck: ["accessMoved"] },

  *construction(trace, type) {
    for (const parameter of trace.routine.parameters) {
      const accesses = trace.accessesOf(parameter).filter(({ mode }) => mode !== "mention");
      const move = accesses.find((access) => isMovedFrom(trace, access));
      if (!move || parameter.modifier || !losesValue(trace, type, parameter)) continue;
      // Within one call the order of the arguments is the compiler's choice.
      const isSameCall = (use: Access): boolean =>
        move.initializer
          ? use.initializer === move.initializer
          : rootOf(use.expr) === rootOf(move.expr) && use.mode !== "write";
      const later = accesses.filter((use) => leadsTo(move, use) && !isSameCall(use) && !use.conditional);
      const refilledAt = later.findIndex(refills);
      const uses = refilledAt < 0 ? later : later.slice(0, refilledAt);
      const [use] = uses;
      const { type: resolved, model } = trace.resolve(parameter.type);
      // A name that does not resolve may be an enum, unless it is used as an object.
      const isObject =
        model ||
        resolved.path[0] === "std" ||
        resolved.args.length > 0 ||
        uses.some(({ expr }) => expr.parent?.kind === "member");
      if (!use || !isObject) continue;
      const heir = heirOf(trace, type, move);
      const isReplaceable = (each: Access): boolean =>
        dominates(move, each) && !each.deferred && !movedOperand(each.expr.parent);
      const edits =
        heir && uses.every(isReplaceable)
          ? uses.map(({ expr }) => replace(expr, trace.text(expr).replace(parameter.name, referenceTo(trace, heir))))
          : undefined;
      yield {
        subject: parameter.name,
        message: `${code(parameter.name)} is used after it was moved from`,
        detail: `Its value has gone${heir ? ` to ${code(heir.name)}` : ""} by then, so this sees an empty or null object.`,
        places: [at(trace, use.expr, "used here", edits), at(trace, move.expr, "moved here")],
        explains: [
          parameter,
          use.initializer && use.expr.start < move.expr.start ? trace.routine.initializers : undefined,
        ],
      };
    }
  },
};
