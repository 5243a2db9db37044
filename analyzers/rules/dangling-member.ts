import type { Expr, Local, TypeRef } from "../code/code.ts";
import type { Member, Parameter } from "../code/declarations.ts";
import { isLiteral, movedOperand } from "../code/expressions.ts";
import { isByValue } from "../flow/parameters.ts";
import type { Assignment, Trace } from "../flow/trace.ts";
import { isIndirect, sameType } from "../model/type-kinds.ts";
import { at, atDeclaration, code, type Rule } from "../rule.ts";
import { type Edit, replace } from "../text/edits.ts";

const OWNERS = /^(w?string|basic_string|u(8|16|32)string|vector|array|path|QString|QByteArray)$/;
const VIEWS = /^(w?string_view|basic_string_view|span|Span|Slice|StringRef|StringPiece|ArrayRef|QStringView)$/;

type ShortLived = Parameter | Local;

/** A variable that ends with the constructor, and that certainly is an object rather than an alias of a reference. */
function shortLived(trace: Trace, node: Expr | undefined): { variable: ShortLived; type: TypeRef } | undefined {
  const variable = trace.bindingOf(node);
  if (!variable || variable.kind === "member") return undefined;
  if (variable.kind === "parameter" ? !isByValue(variable) || variable.type.shape === "array" : variable.isStatic)
    return undefined;
  const { type, model } = trace.resolve(variable.type);
  const isTemplateParameter = trace.type?.declaration.typeParameters.includes(type.name);
  const isKnown =
    model ||
    isTemplateParameter ||
    type.builtin ||
    type.shape !== "value" ||
    type.path[0] === "std" ||
    OWNERS.test(type.name);
  return isKnown && !isIndirect(type) && type.name !== "reference_wrapper" ? { variable, type } : undefined;
}

/** The variable whose storage a pointer value points into. */
function pointee(trace: Trace, value: Expr): ShortLived | undefined {
  if (value.kind === "cast") return pointee(trace, value.operand);
  if (value.kind === "unary" && value.operator === "&") {
    const { operand } = value;
    const element = operand.kind === "index" ? shortLived(trace, operand.object) : undefined;
    return element && (element.type.shape === "array" || isOwner(element.type))
      ? element.variable
      : shortLived(trace, operand)?.variable;
  }
  if (value.kind === "call" && value.callee.kind === "member" && value.callee.operator === ".") {
    const { object, name } = value.callee;
    const owner = shortLived(trace, object);
    if (name === "get")
      return owner?.type.name === "unique_ptr" && !isKept(trace, owner.variable) ? owner.variable : undefined;
    return owner && isOwner(owner.type) && /^(c_str|data|constData)$/.test(name) ? owner.variable : undefined;
  }
  const array = shortLived(trace, value);
  return array?.type.shape === "array" ? array.variable : undefined;
}

/** Something other than looking through it is done with a smart pointer, which may keep its object alive. */
function isKept(trace: Trace, owner: ShortLived): boolean {
  const onlyLooks = ({ parent }: Expr): boolean =>
    parent?.kind === "member" && (parent.operator === "->" || parent.name === "get");
  return trace.isObscured(owner) || !trace.accessesOf(owner).every(({ expr }) => onlyLooks(expr));
}

function isTemporary(value: Expr, referred: TypeRef): boolean {
  return (isLiteral(value) && !/char/.test(referred.name)) || (value.kind === "create" && !value.heap);
}

function isOwner(type: TypeRef): boolean {
  return type.shape === "value" && OWNERS.test(type.name);
}

function referentOf(
  trace: Trace,
  member: Member,
  { value, initializer }: Assignment,
): ShortLived | "temporary" | undefined {
  const { type } = trace.resolve(member.type);
  const direct = shortLived(trace, value);
  if (isIndirect(type)) {
    if (!initializer) return undefined;
    if (initializer.args.length === 0 || (value && isTemporary(value, type))) return "temporary";
    return direct && sameType(direct.type, type) ? direct.variable : undefined;
  }
  const start = value ?? initializer?.args[0]?.value;
  if (type.shape === "pointer") return value && pointee(trace, value);
  if (type.shape !== "value" || !VIEWS.test(type.name) || !start) return undefined;
  return direct && isOwner(direct.type) ? direct.variable : pointee(trace, start);
}

/** `const T&` takes every argument that `T` took, so no caller breaks. */
function referenceParameter(trace: Trace, member: Member, variable: ShortLived): Edit[] | undefined {
  const { type } = member;
  const onlyReads =
    type.shape === "reference"
      ? type.constant
      : type.shape === "pointer"
        ? type.pointsToConst
        : !/span/i.test(type.name);
  const isOneEdit =
    variable.kind === "parameter" && !trace.routine.prototype && !variable.optional && variable.type.shape === "value";
  if (variable.type.name === "unique_ptr") return undefined;
  if (!onlyReads || !isOneEdit || trace.accessesOf(variable).length > 1) return undefined;
  const head = { start: variable.span.start, end: variable.nameSpan.start };
  return [replace(head, `${variable.type.constant ? "" : "const "}${trace.text(head).trimEnd()}& `)];
}

export const danglingMember: Rule = {
  name: "dangling-member",
  severity: "error",
  summary: "A reference, pointer or view member refers to something that ends with the constructor.",
  why: "A by-value parameter, a local or a temporary is destroyed when the constructor returns. Every later use of the member reads freed memory.",
  silentOn: [
    "views, spans and pointers that are themselves passed by value",
    "`get()` of a smart pointer that is shared or kept",
    "an owner that is moved into a member",
    "a member that is set again before the constructor ends",
  ],
  examples: {
    cpp: {
      bad: "#include <string>\nstruct Greeter {\n  const std::string& name_;\n  explicit Greeter(std::string name) : name_(name) {}\n};",
      good: "#include <string>\nstruct Greeter {\n  const std::string& name_;\n  explicit Greeter(const std::string& name) : name_(name) {}\n};",
    },
  },
  similar: {
    clangTidy: ["clang-diagnostic-dangling-field", "bugprone-dangling-handle"],
    cppcheck: ["danglingLifetime", "danglingReference"],
  },

  *construction(trace, type) {
    for (const assignment of trace.assignments) {
      const { binding: member, value, span } = assignment;
      if (member?.kind !== "member" || assignment.deferred) continue;
      const isRebound = !isIndirect(member.type) && trace.assignmentsTo(member).at(-1) !== assignment;
      const referent = isRebound ? undefined : referentOf(trace, member, assignment);
      if (!referent) continue;
      const variable = referent === "temporary" ? undefined : referent;
      const isHandedOn =
        variable &&
        variable.type.name === "vector" &&
        trace.accessesOf(variable).some(({ expr }) => movedOperand(expr.parent));
      // A pointer that only the constructor's own helpers use is never read after it dangles.
      const isScaffolding =
        variable?.kind === "local" &&
        trace.calls.some(
          (call) => call.receiver === "self" && call.order > assignment.order && type.methods(call.name).length > 0,
        );
      if (isHandedOn || isScaffolding) continue;
      const edits = variable && referenceParameter(trace, member, variable);
      const what = variable
        ? `the ${variable.kind === "local" ? "local" : "by-value parameter"} ${code(variable.name)}`
        : "a temporary";
      yield {
        subject: member.name,
        message: `${code(member.name)} refers to ${what}`,
        detail: "That is destroyed when the constructor returns, so every later use of the member reads freed memory.",
        places: [
          at(trace, value ?? span, "bound here", edits),
          ...(variable ? [at(trace, variable.nameSpan, "declared here", edits)] : []),
          atDeclaration(member, undefined, "the member"),
        ],
        explains: [member],
      };
    }
  },
};
