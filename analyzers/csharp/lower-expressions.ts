import {
  type Argument,
  boundLocal,
  type Entry,
  type Expr,
  type ExprOf,
  evaluate,
  expr,
  type Local,
  type Stmt,
} from "../code/code.ts";
import { unreadExpression } from "../code/unread.ts";
import { child, children, field, named, type Syntax } from "../syntax/node.ts";
import type { Prepared } from "../syntax/prepared.ts";
import { type Span, spanOf } from "../text/span.ts";
import { identifier, lowerType } from "./lower-types.ts";

const LITERALS: Record<string, ExprOf<"literal">["category"]> = {
  null_literal: "null",
  integer_literal: "number",
  real_literal: "number",
  boolean_literal: "boolean",
  character_literal: "character",
  string_literal: "string",
  verbatim_string_literal: "string",
  raw_string_literal: "string",
  default_expression: "default",
};
/** Nodes whose `name` fields declare variables. */
const DECLARING =
  /^(declaration_expression|catch_declaration|from_clause|parenthesized_variable_designation|(declaration|recursive|var|tuple|list)_pattern)$/;

/** Lowers C# expressions to the shared model. */
export abstract class ExpressionLowering {
  protected readonly text: Prepared;

  constructor(text: Prepared) {
    this.text = text;
  }

  /** The statements of a lambda. */
  protected abstract block(span: Span, nodes: readonly (Syntax | undefined)[]): Stmt;

  /** `holder` is the node that may spell the variable's type. */
  private local(name: Syntax, holder?: Syntax): Local {
    const type = field(holder, "type");
    return boundLocal(identifier(name, this.text), spanOf(name), type && lowerType(type, this.text));
  }

  protected declare(name: Syntax, holder?: Syntax, rangesOver?: Expr): Expr {
    return expr("declare", name, { local: { ...this.local(name, holder), rangesOver } });
  }

  protected lambda(node: Syntax): Expr {
    const list = field(node, "parameters");
    const parameters = (list?.type === "implicit_parameter" ? [list] : named(list)).map((each) =>
      this.local(field(each, "name") ?? each, each),
    );
    return expr("lambda", node, {
      parameters,
      captures: [],
      sharesLocals: true,
      body: this.block(node, [field(node, "body") ?? child(node, "block")]),
    });
  }

  /** The grammar takes `a * b` in an argument for the declaration of a pointer. */
  private product(node: Syntax): Expr {
    const asValue = (part: Syntax | undefined): Expr => {
      if (part?.type === "qualified_name")
        return this.member(part, asValue(field(part, "qualifier")), field(part, "name"), ".");
      if (part?.type !== "array_type") return this.expression(part, node);
      const indexes = named(field(part, "rank")).map((each) => this.expression(each, part));
      return expr("index", part, { object: asValue(field(part, "type")), indexes, optional: false });
    };
    const left = asValue(field(field(node, "type"), "type"));
    return expr("binary", node, { operator: "*", left, right: this.expression(field(node, "name"), node) });
  }

  arguments(list: Syntax | undefined): Argument[] {
    const isMisread = (node: Syntax): boolean =>
      !child(node, "out") && field(child(node, "declaration_expression"), "type")?.type === "pointer_type";
    return children(list, "argument").map((node) => ({
      ...spanOf(node),
      value: isMisread(node) ? this.product(node.children.at(-1) ?? node) : this.expression(node.children.at(-1), node),
      label: field(node, "name") && identifier(field(node, "name"), this.text),
      modifier: child(node, "ref", "out", "in")?.type as Argument["modifier"],
    }));
  }

  private entry(node: Syntax): Entry {
    const name = node.type === "with_initializer" ? named(node)[0] : field(node, "left");
    const isNamed =
      name?.type === "identifier" && (node.type === "with_initializer" || node.type === "assignment_expression");
    if (!isNamed) return { ...spanOf(node), value: this.expression(node, node) };
    return { ...spanOf(node), name: identifier(name, this.text), value: this.expression(node.children.at(-1), node) };
  }

  private list(span: Span, nodes: readonly Syntax[]): ExprOf<"list"> {
    return expr("list", span, { entries: nodes.map((node) => this.entry(node)) });
  }

  /** Among an array's elements, `a = b` is an assignment, and names no member of the array. */
  private elements(list: Syntax): ExprOf<"list"> {
    const entries = named(list).map((node) => ({ ...spanOf(node), value: this.expression(node, node) }));
    return expr("list", list, { entries });
  }

  private member(node: Syntax, object: Expr, name: Syntax | undefined, operator: "." | "?."): Expr {
    const { name: text, args } = lowerType(name, this.text);
    return expr("member", node, { object, name: text, nameSpan: spanOf(name ?? node), operator, typeArgs: args });
  }

  private other(node: Syntax, operands: readonly Syntax[]): Expr {
    const declares = DECLARING.test(node.type);
    const lowered = operands
      .filter((operand) => operand.field !== "type")
      .map((operand) =>
        declares && operand.field === "name" ? this.declare(operand, node) : this.expression(operand, node),
      );
    const [variable, collection] = node.type === "from_clause" ? lowered : [];
    if (variable?.kind === "declare") variable.local.rangesOver = collection;
    return expr("other", node, { operands: lowered });
  }

  expression(node: Syntax | undefined, around: Span): Expr {
    if (!node) return expr("other", around, { operands: [] });
    const category = LITERALS[node.type];
    if (category)
      return unreadExpression(node, this.text) ?? expr("literal", node, { category, text: this.text.text(node) });
    const get = (name: string): Expr => this.expression(field(node, name), node);
    const first = (): Expr =>
      this.expression(
        node.children.find((part) => part.named || part.type === "this"),
        node,
      );
    const values = (list: Syntax | undefined): Expr[] => this.arguments(list).map((argument) => argument.value);
    const operator = this.text.text(field(node, "operator"));
    switch (node.type) {
      case "identifier":
      case "generic_name":
      case "predefined_type": {
        const { name, args } = lowerType(node, this.text);
        return expr("name", node, { name, typeArgs: args });
      }
      case "interpolated_string_expression": {
        const text = expr("literal", node, { category: "string", text: this.text.text(node) });
        const holes = children(node, "interpolation").map((hole) => this.expression(hole, node));
        return expr("other", node, { operands: [text, ...holes] });
      }
      case "this":
      case "base":
        return expr(node.type, node, {});
      case "parenthesized_expression":
      case "checked_expression":
      case "arrow_expression_clause":
        return Object.assign(first(), spanOf(node));
      case "postfix_unary_expression": {
        const suffix = node.children.at(-1)?.type ?? "";
        return suffix === "!"
          ? Object.assign(first(), spanOf(node))
          : expr("unary", node, { operator: suffix, operand: first() });
      }
      case "prefix_unary_expression":
      case "await_expression":
      case "ref_expression":
      case "throw_expression":
        return expr("unary", node, { operator: node.children[0]?.type ?? "", operand: first() });
      case "member_access_expression":
        return this.member(node, get("expression"), field(node, "name"), ".");
      case "conditional_access_expression": {
        const binding = child(node, "member_binding_expression");
        if (binding) return this.member(node, get("condition"), field(binding, "name"), "?.");
        return expr("index", node, { object: get("condition"), indexes: values(node.children.at(-1)), optional: true });
      }
      case "element_access_expression":
        return expr("index", node, {
          object: get("expression"),
          indexes: values(field(node, "subscript")),
          optional: false,
        });
      case "invocation_expression": {
        const callee = get("function");
        if (callee.kind === "name" && callee.name === "nameof") {
          return expr("unevaluated", node, {
            operator: "nameof",
            operands: values(field(node, "arguments")),
            type: undefined,
          });
        }
        return expr("call", node, { callee, args: this.arguments(field(node, "arguments")) });
      }
      case "typeof_expression":
      case "sizeof_expression": {
        const type = lowerType(field(node, "type"), this.text);
        return expr("unevaluated", node, { operator: node.type.replace("_expression", ""), operands: [], type });
      }
      case "object_creation_expression":
      case "implicit_object_creation_expression": {
        const [list, entries] = [child(node, "argument_list"), child(node, "initializer_expression")];
        return expr("create", node, {
          type: field(node, "type") && lowerType(field(node, "type"), this.text),
          args: this.arguments(list),
          argsSpan: list && spanOf(list),
          initializer: entries && this.list(entries, named(entries)),
          heap: true,
          placement: [],
        });
      }
      case "array_creation_expression":
      case "implicit_array_creation_expression": {
        const sizes = named(field(field(node, "type"), "rank")).map((size) => this.expression(size, node));
        const elements = children(node, "initializer_expression").map((each) => this.elements(each));
        return expr("other", node, { operands: [...sizes, ...elements] });
      }
      case "collection_expression":
        return this.elements(node);
      case "initializer_expression":
        return this.list(node, named(node));
      case "with_expression":
        return expr("other", node, { operands: [first(), this.list(node, children(node, "with_initializer"))] });
      case "anonymous_object_creation_expression":
        return this.other(
          node,
          node.children.filter((part, at) => part.named && node.children[at + 1]?.type !== "="),
        );
      case "subpattern":
        return this.other(node, named(node).slice(-1));
      case "tuple_expression":
        return expr("tuple", node, { items: values(node) });
      case "assignment_expression":
        return expr("assign", node, { operator, target: get("left"), value: get("right") });
      case "binary_expression":
        return expr("binary", node, { operator, left: get("left"), right: get("right") });
      case "is_expression":
        return expr("binary", node, { operator: "is", left: get("left"), right: this.other(node, []) });
      case "is_pattern_expression":
        return expr("binary", node, { operator: "is", left: get("expression"), right: get("pattern") });
      case "negated_pattern":
        return expr("unary", node, { operator: "not", operand: first() });
      case "constant_pattern":
        return first();
      case "conditional_expression":
        return expr("conditional", node, {
          test: get("condition"),
          whenTrue: get("consequence"),
          whenFalse: get("alternative"),
        });
      case "switch_expression": {
        const arms = children(node, "switch_expression_arm").map((arm) => this.expression(arm, node));
        return expr("choice", node, { subject: first(), arms });
      }
      case "cast_expression":
        return expr("cast", node, { type: lowerType(field(node, "type"), this.text), operand: get("value") });
      case "as_expression":
        return expr("cast", node, {
          type: { ...lowerType(field(node, "right"), this.text), nullable: true },
          operand: get("left"),
        });
      case "lambda_expression":
      case "anonymous_method_expression":
        return this.lambda(node);
      case "query_expression":
        return expr("lambda", node, {
          parameters: [],
          captures: [],
          sharesLocals: true,
          body: evaluate(this.other(node, named(node))),
        });
      default:
        return this.other(
          node,
          node.children.filter((part) => part.named || part.type === "this"),
        );
    }
  }
}
