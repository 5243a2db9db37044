/** Code that does not parse, as the names that it holds. */
import type { Prepared } from "../syntax/prepared.ts";
import type { Span } from "../text/span.ts";
import { type Expr, evaluate, expr, type Stmt, stmt } from "./code.ts";
import { canonicalName } from "./names.ts";

const NAME = String.raw`@?[A-Za-z_\u00aa-\uffff][\w\u00aa-\uffff]*`;
/** A name with the members that are reached from it: `other.size_`. */
const PATH = new RegExp(String.raw`(?<![\w\u00aa-\uffff])(${NAME})(?:\s*(\.|->)\s*(${NAME}))*`, "g");
const STEP = new RegExp(String.raw`(\.|->)\s*(${NAME})`);
const EXIT = /^(?:co_)?(return|throw)\b/;

function operand(written: string, first: string, start: number): Expr {
  const span = { start, end: start + first.length };
  const object =
    first === "this" ? expr("this", span, {}) : expr("name", span, { name: canonicalName(first), typeArgs: [] });
  const step = STEP.exec(written);
  if (!step) return object;
  const [whole, operator, name = ""] = step;
  const end = start + step.index + whole.length;
  const access = { operator: operator === "->" ? "->" : ".", nameSpan: { start: end - name.length, end } } as const;
  return expr("member", { start, end }, { object, name: canonicalName(name), typeArgs: [], ...access });
}

/** What the node stands for, if the parser was given it in place of an expression. */
export function unreadExpression(node: Span, text: Prepared): Expr | undefined {
  const span = text.unreadAt(node);
  if (!span) return undefined;
  const paths = [...text.text(span).matchAll(PATH)];
  return expr("unread", span, {
    operands: paths.map((path) => operand(path[0], path[1] ?? "", span.start + path.index)),
  });
}

/** The same for a statement. One that starts with `return` or `throw` still leaves the routine. */
export function unreadStatement(node: Span, text: Prepared): Stmt | undefined {
  const value = unreadExpression(node, text);
  const how = value && EXIT.exec(text.text(value))?.[1];
  return value && (how === "return" || how === "throw" ? stmt("exit", value, { how, value }) : evaluate(value));
}
