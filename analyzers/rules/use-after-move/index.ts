import type { Member } from "../../code/declarations.ts";
import { movedOperand } from "../../code/expressions.ts";
import { referenceTo } from "../../fixes/members.ts";
import { dominates } from "../../flow/graph.ts";
import type { Access, Trace } from "../../flow/trace.ts";
import { initializedMember } from "../../model/run-order.ts";
import { sameType } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { at, code, type Rule } from "../../rule.ts";
import { replace } from "../../text/edits.ts";
import { usesAfterMoveIn } from "./moves.ts";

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
  summary: "A constructor uses a parameter or local after moving from it.",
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
    for (const { variable, move, uses, isUnordered } of usesAfterMoveIn(trace, type)) {
      const [use] = uses;
      const heir = heirOf(trace, type, move);
      const isReplaceable = (each: Access): boolean =>
        dominates(move, each) && !each.deferred && !movedOperand(each.expr.parent);
      const edits =
        heir && uses.every(isReplaceable)
          ? uses.map(({ expr }) => replace(expr, trace.text(expr).replace(variable.name, referenceTo(trace, heir))))
          : undefined;
      yield {
        subject: variable.name,
        message: `${code(variable.name)} is used ${isUnordered ? "in the call that moves from it" : "after it was moved from"}`,
        detail: isUnordered
          ? "Arguments run in any order, so with some compilers this sees an empty or null object."
          : `Its value has gone${heir ? ` to ${code(heir.name)}` : ""} by then, so this sees an empty or null object.`,
        evidence: "read",
        places: [at(trace, use.expr, "used here", edits), at(trace, move.expr, "moved here")],
        explains: [
          variable,
          use.initializer && use.expr.start < move.expr.start ? trace.routine.initializers : undefined,
        ],
      };
    }
  },
};
