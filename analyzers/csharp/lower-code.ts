import { boundLocal, evaluate, expr, JUMPS, type Local, type Stmt, stmt, type TypeRef } from "../code/code.ts";
import { unreadStatement } from "../code/unread.ts";
import { isDefined } from "../collections.ts";
import { child, children, descendant, field, fields, following, named, type Syntax } from "../syntax/node.ts";
import { type Span, spanOf } from "../text/span.ts";
import { ExpressionLowering } from "./lower-expressions.ts";
import { identifier, lowerType } from "./lower-types.ts";

function nestedIn(node: Stmt): (Stmt | undefined)[] {
  if (node.kind === "block") return node.statements;
  if (node.kind === "if") return [node.whenTrue, node.whenFalse];
  if (node.kind === "loop") return [node.body];
  if (node.kind === "switch") return node.sections.flat();
  return node.kind === "try" ? [node.body, ...node.handlers] : [];
}

/** Gives each `return new(...)` the type that its routine returns. */
export function typeReturns(body: Stmt | undefined, type: TypeRef | undefined): Stmt | undefined {
  if (!body || !type) return body;
  if (body.kind === "exit" && body.how === "return" && body.value?.kind === "create") body.value.type ??= type;
  for (const nested of nestedIn(body)) typeReturns(nested, type);
  return body;
}

/** Lowers C# statements and expressions to the shared model. */
export class CodeLowering extends ExpressionLowering {
  parseBody(span: Span): Stmt | undefined {
    const root = this.text.parseStatements(span);
    const nodes = named(descendant(root, "block"));
    if (!root) return undefined;
    return nodes.length === 1 && nodes[0] ? this.statement(nodes[0]) : this.block(span, nodes);
  }

  /** An expression body, as the block that it stands for. */
  arrowBody(clause: Syntax, returnsValue: boolean): Stmt {
    const node = named(clause)[0];
    const value = this.expression(node, clause);
    const only = returnsValue ? stmt("exit", value, { how: "return", value }) : evaluate(value);
    return stmt("block", clause, { statements: [only] });
  }

  /** A label stands beside its statement, so that what that declares stays in scope. */
  private statements(nodes: readonly (Syntax | undefined)[]): Stmt[] {
    return nodes.filter(isDefined).flatMap((node) => {
      if (node.type !== "labeled_statement") return this.statement(node);
      const [name, ...rest] = named(node);
      return [stmt("label", name ?? node, { name: identifier(name, this.text) }), ...this.statements(rest)];
    });
  }

  protected override block(span: Span, nodes: readonly (Syntax | undefined)[]): Stmt {
    return stmt("block", span, { statements: this.statements(nodes) });
  }

  private statement(node: Syntax): Stmt {
    const get = (name: string): Syntax | undefined => field(node, name);
    switch (node.type) {
      case "block":
      case "using_statement":
      case "lock_statement":
      case "fixed_statement":
      case "checked_statement":
      case "unsafe_statement":
      case "catch_clause":
      case "finally_clause":
        return this.block(node, named(node));
      case "labeled_statement":
        return this.block(node, [node]);
      case "expression_statement":
        return stmt("expression", node, { expr: this.expression(named(node)[0], node) });
      case "local_declaration_statement": {
        const plain = node.children[0]?.type === "variable_declaration";
        return stmt("locals", node, { locals: this.locals(child(node, "variable_declaration"), node, plain) });
      }
      case "variable_declaration":
        return stmt("locals", node, { locals: this.locals(node, node, false) });
      case "local_function_statement": {
        const local = { ...boundLocal(identifier(get("name"), this.text), spanOf(node)), value: this.lambda(node) };
        return stmt("locals", node, { locals: [local] });
      }
      case "if_statement": {
        const [whenTrue = this.block(node, []), whenFalse] = this.statements([get("consequence"), get("alternative")]);
        return stmt("if", node, { setup: [], test: this.expression(get("condition"), node), whenTrue, whenFalse });
      }
      case "while_statement":
      case "do_statement":
      case "for_statement":
        return stmt("loop", node, {
          form: node.type === "do_statement" ? "do" : "while",
          setup: this.statements(fields(node, "initializer")),
          test: get("condition") && this.expression(get("condition"), node),
          body: this.statement(get("body") ?? node),
          update: this.statements(fields(node, "update").filter((each) => each.named)),
        });
      case "foreach_statement": {
        const source = expr("unary", get("right") ?? node, {
          operator: "foreach",
          operand: this.expression(get("right"), node),
        });
        const left = get("left");
        const item = left?.type === "identifier" ? this.declare(left, node, source) : this.expression(left, node);
        return stmt("loop", node, {
          form: "each",
          setup: [evaluate(source), evaluate(item)],
          test: undefined,
          body: this.block(node, [get("body")]),
          update: [],
        });
      }
      case "switch_statement":
        return this.switchStatement(node);
      case "empty_statement":
        return unreadStatement(node, this.text) ?? evaluate(this.expression(node, node));
      case "try_statement": {
        const [cleanup] = this.statements([child(node, "finally_clause")]);
        const handlers = this.statements(children(node, "catch_clause"));
        return stmt("try", node, { body: this.block(node, [get("body")]), handlers, cleanup });
      }
      case "return_statement":
      case "throw_statement": {
        const value = named(node)[0];
        const how = node.type === "throw_statement" ? "throw" : "return";
        return stmt("exit", node, { how, value: value && this.expression(value, node) });
      }
      case "yield_statement":
        return child(node, "break")
          ? stmt("exit", node, { how: "return", value: undefined })
          : evaluate(this.expression(node, node));
      case "break_statement":
      case "continue_statement":
      case "goto_statement":
        return stmt("exit", node, {
          how: JUMPS[node.type],
          value: undefined,
          label: this.labelIn(node.children.slice(1, -1)),
        });
      default:
        return evaluate(this.expression(node, node));
    }
  }

  /** The name of a label, or `case 1` or `default` without its spaces. */
  private labelIn(parts: readonly Syntax[]): string {
    return parts.map((part) => identifier(part, this.text).replace(/\s/g, "")).join("");
  }

  private switchStatement(node: Syntax): Stmt {
    const all = named(field(node, "body"));
    const isJumpedInto = /\bgoto\s+(case|default)\b/.test(this.text.text(node));
    const sections: Stmt[][] = [];
    let labels: Stmt[] = [];
    for (const section of all) {
      const head = section.children.slice(
        0,
        section.children.findIndex(({ type }) => type === ":"),
      );
      if (isJumpedInto) labels.push(stmt("label", section, { name: this.labelIn(head) }));
      if (section.children.at(-1)?.type === ":") continue;
      sections.push([...labels, ...this.statements(named(section))]);
      labels = [];
    }
    const hasDefault = all.some((section) => child(section, "default", "discard"));
    const subject = this.expression(field(node, "value"), node);
    return stmt("switch", node, { setup: [], subject, labels: [], hasDefault, sections });
  }

  private locals(declaration: Syntax | undefined, statement: Span, plain: boolean): Local[] {
    const type = lowerType(field(declaration, "type"), this.text);
    return children(declaration, "variable_declarator").flatMap((declarator) => {
      const given = following(declarator, "=");
      const value = given && this.expression(given, declarator);
      const single = field(declarator, "name");
      if (single && value?.kind === "create" && type.name !== "var") value.type ??= type;
      const names = single ? [single] : fields(child(declarator, "tuple_pattern"), "name");
      return names.map((name, index) => ({
        ...boundLocal(identifier(name, this.text), spanOf(name), type),
        span: spanOf(statement),
        value: index === 0 ? value : undefined,
        plain: plain && single !== undefined,
      }));
    });
  }
}
