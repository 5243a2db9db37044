import type { Expr, ExprOf } from "../../code/code.ts";
import { isLiteral, isNull, isNullTested, isThis, lastName } from "../../code/expressions.ts";
import type { Use } from "../../flow/effects.ts";
import { deletes, usesOf } from "../../flow/member-uses.ts";
import type { Trace } from "../../flow/trace.ts";
import { scalarOfMember } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { at, atDeclaration, code, type Rule } from "../../rule.ts";
import { valuesOf } from "../../table/values.ts";

interface Allocation {
  trace: Trace;
  expr: ExprOf<"create">;
}

const TEXT_FUNCTION = /^(str|wcs)n?(len|cpy|cat)(_s)?$/;
const MANAGES_ITSELF = /ref$|release|destroy|delete|parent|^show$/i;

function allocates(value: { trace: Trace; expr: Expr }): value is Allocation {
  const { expr } = value;
  return expr.kind === "create" && expr.heap && expr.placement.every((each) => lastName(each) === "nothrow");
}

/** The use gives nobody else the chance to free the object. */
function keepsPointer({ expr, mode }: Use): boolean {
  const { parent } = expr;
  if (mode === "write" || mode === "mention" || !parent || isNullTested(expr)) return true;
  if (parent.kind === "member") return !MANAGES_ITSELF.test(parent.name);
  if (parent.kind === "unary") return parent.operator === "*" || parent.operator === "!";
  return parent.kind === "index";
}

/** Nothing frees it in sight, but nothing else can own it either. */
function hasNoOtherOwner({ trace, expr }: Allocation, uses: readonly Use[], type: TypeModel): boolean {
  const isFromConstruction = trace.routine.form === "constructor" || trace.routine.form === "initializer";
  if (!isFromConstruction || expr.type?.name === type.name) return false;
  if (expr.type?.shape === "array" && expr.type.builtin) return true;
  const mayHaveParent =
    (expr.type && trace.resolve(expr.type).model?.hasUnknownBase) ||
    /^(Q|wx)[A-Z]/.test(expr.type?.name ?? "") ||
    expr.args.some(({ value }) => isThis(value) || !(isLiteral(value) || trace.bindingOf(value)?.type.builtin));
  return !mayHaveParent && !type.hasUnknownBase && uses.every(keepsPointer);
}

function replacementFor({ trace, expr }: Allocation): string {
  if (expr.type?.shape !== "array") return "std::unique_ptr";
  const { name } = expr.type;
  const holdsText = /^w?char(_t)?$/.test(name) && trace.calls.some((call) => TEXT_FUNCTION.test(call.name));
  const isMeasured = /^w?char(_t)?$/.test(name) && /\b(str|wcs)len\b/.test(trace.text(expr));
  if (!holdsText && !isMeasured) return "std::vector";
  return name === "char" ? "std::string" : "std::wstring";
}

export const rawOwningMember: Rule = {
  name: "raw-owning-member",
  severity: "advice",
  summary: "A raw pointer member owns memory from `new` or `new[]`.",
  why: "The class must then free it, and get copying, moving and exceptions right by hand. `std::unique_ptr`, `std::vector` and `std::string` do all of that.",
  silentOn: [
    "objects with another owner, such as a Qt parent or a reference count",
    "a pointer that is sometimes borrowed from a caller",
    "placement `new`, static members and unions",
  ],
  examples: {
    cpp: {
      bad: "struct Samples {\n  int* values;\n  explicit Samples(int count) : values(new int[count]) {}\n  ~Samples() { delete[] values; }\n};",
      good: "#include <vector>\nstruct Samples {\n  std::vector<int> values;\n  explicit Samples(int count) : values(count) {}\n};",
    },
  },
  similar: { clangTidy: ["cppcoreguidelines-owning-memory"], cppcheck: ["unsafeClassCanLeak"] },

  *type(type) {
    for (const member of type.state) {
      if (member.inUnion || scalarOfMember(member, type) !== "pointer") continue;
      const values = valuesOf(member, type);
      const allocation = values.find(allocates);
      const mayBeBorrowed = values.some(
        ({ trace, expr }) => !isNull(expr) && trace.bindingOf(expr)?.kind === "parameter",
      );
      if (!allocation || mayBeBorrowed) continue;
      const uses = usesOf(member, type);
      if (!uses.some(deletes) && !hasNoOtherOwner(allocation, uses, type)) continue;
      yield {
        subject: member.name,
        message: `${code(member.name)} is a raw pointer that owns its memory`,
        detail: `It must be freed by hand, and a default copy of ${code(type.name)} would share it. A ${code(replacementFor(allocation))} takes care of both.`,
        places: [atDeclaration(member), at(allocation.trace, allocation.expr, "allocated here")],
      };
    }
  },
};
