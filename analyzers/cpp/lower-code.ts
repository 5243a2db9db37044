import {
  type Argument,
  boundLocal,
  type Entry,
  type Expr,
  type ExprOf,
  evaluate,
  expr,
  JUMPS,
  type Local,
  type Stmt,
  stmt,
} from "../code/code.ts";
import { unreadExpression, unreadStatement } from "../code/unread.ts";
import { isDefined } from "../collections.ts";
import { child, children, descendant, field, fields, named, type Syntax } from "../syntax/node.ts";
import type { Prepared } from "../syntax/prepared.ts";
import { type Span, spanOf } from "../text/span.ts";
import { lowerDeclarator, lowerTypeName } from "./lower-types.ts";

const LITERALS: Record<string, ExprOf<"literal">["category"]> = {
  null: "null",
  number_literal: "number",
  true: "boolean",
  false: "boolean",
  char_literal: "character",
  string_literal: "string",
  raw_string_literal: "string",
  concatenated_string: "string",
  user_defined_literal: "string",
};
const NAMED_CASTS = /^(static|dynamic|const|reinterpret)_cast$/;
const WORD_OPERATORS: Record<string, string> = { and: "&&", or: "||", not: "!" };

/** Lowers C++ statements and expressions to the shared model. */
export class CodeLowering {
  private readonly text: Prepared;

  constructor(text: Prepared) {
    this.text = text;
  }

  parseBody(span: Span, isTryBlock: boolean): Stmt | undefined {
    const body = named(descendant(this.text.parseStatements(span, isTryBlock ? "try" : ""), "compound_statement"))[1];
    return body && this.statement(body);
  }

  /** A label stands beside its statement, so that what that declares stays in scope. */
  private statements(nodes: readonly (Syntax | undefined)[]): Stmt[] {
    return nodes
      .filter(isDefined)
      .flatMap((node) => (node.type === "labeled_statement" ? this.statements(named(node)) : this.statement(node)));
  }

  private block(span: Span, nodes: readonly (Syntax | undefined)[]): Stmt {
    return stmt("block", span, { statements: this.statements(nodes) });
  }

  private statement(node: Syntax): Stmt {
    const get = (name: string): Syntax | undefined => field(node, name);
    switch (node.type) {
      case "compound_statement":
      case "labeled_statement":
      case "attributed_statement":
      case "init_statement":
      case "else_clause":
      case "condition_clause":
        return named(node).length === 1 && node.type !== "compound_statement"
          ? this.statement(named(node)[0] ?? node)
          : this.block(node, named(node));
      case "expression_statement":
        return (
          unreadStatement(node, this.text) ?? stmt("expression", node, { expr: this.expression(named(node)[0], node) })
        );
      case "statement_identifier":
        return stmt("label", node, { name: this.text.text(node) });
      case "declaration":
        return stmt("locals", node, { locals: this.locals(node) });
      case "if_statement":
        return this.ifStatement(node);
      case "while_statement":
      case "do_statement":
      case "for_statement": {
        const { setup, test } = this.condition(get("condition"));
        return stmt("loop", node, {
          form: node.type === "do_statement" ? "do" : "while",
          setup: [...this.statements([get("initializer")]), ...setup],
          test,
          body: this.statement(get("body") ?? node),
          update: this.statements([get("update")]),
        });
      }
      case "for_range_loop": {
        const locals = this.locals(node).map((local) => {
          const value = this.expression(get("right"), node);
          return { ...local, value, rangesOver: value };
        });
        const setup = [...this.statements([get("initializer")]), stmt("locals", node, { locals })];
        return stmt("loop", node, {
          form: "each",
          setup,
          test: undefined,
          body: this.block(node, [get("body")]),
          update: [],
        });
      }
      case "switch_statement":
        return this.switchStatement(node);
      case "try_statement": {
        const handlers = children(node, "catch_clause").map((clause) => {
          const caught = stmt("locals", clause, { locals: this.parameters(field(clause, "parameters")) });
          return stmt("block", clause, { statements: [caught, ...this.statements([field(clause, "body")])] });
        });
        return stmt("try", node, { body: this.block(node, [get("body")]), handlers, cleanup: undefined });
      }
      case "return_statement":
      case "co_return_statement":
      case "throw_statement": {
        const value = named(node)[0];
        const how = node.type === "throw_statement" ? "throw" : "return";
        return stmt("exit", node, { how, value: value && this.expression(value, node) });
      }
      case "break_statement":
      case "continue_statement":
      case "goto_statement":
        return stmt("exit", node, { how: JUMPS[node.type], value: undefined, label: this.text.text(get("label")) });
      default:
        return /_specifier$|_definition$|_declaration$/.test(node.type)
          ? this.block(node, [])
          : evaluate(this.expression(node, node));
    }
  }

  private condition(clause: Syntax | undefined): { setup: Stmt[]; test: Expr | undefined } {
    if (clause?.type !== "condition_clause") return { setup: [], test: clause && this.expression(clause, clause) };
    const value = field(clause, "value");
    const declares = value?.type === "declaration";
    return {
      setup: this.statements([field(clause, "initializer"), declares ? value : undefined]),
      test: this.expression(declares ? undefined : value, clause),
    };
  }

  private ifStatement(node: Syntax): Stmt {
    const { setup, test = this.expression(undefined, node) } = this.condition(field(node, "condition"));
    const alternative = field(node, "alternative");
    return stmt("if", node, {
      setup,
      test,
      whenTrue: this.statement(field(node, "consequence") ?? node),
      whenFalse: alternative && this.statement(alternative),
    });
  }

  private switchStatement(node: Syntax): Stmt {
    const { setup, test: subject = this.expression(undefined, node) } = this.condition(field(node, "condition"));
    const cases = children(field(node, "body"), "case_statement");
    const labels = cases.flatMap((each) => this.operands(fields(each, "value")));
    const parts = (section: Syntax): Syntax[] => (section.type === "case_statement" ? named(section) : [section]);
    const sections = named(field(node, "body")).map((section) =>
      this.statements(parts(section).filter((part) => part.field !== "value")),
    );
    return stmt("switch", node, { setup, subject, labels, hasDefault: labels.length < cases.length, sections });
  }

  private lambda(node: Syntax): Expr {
    const list = field(node, "captures");
    const captures = named(list).filter((capture) => capture.type !== "lambda_default_capture");
    const declared = captures.flatMap((capture) => fields(capture, "left"));
    const capture = (each: Syntax): Expr => {
      const operand = this.expression(field(each, "right") ?? each, each);
      const byReference =
        each.children[0]?.type === "&" || /&\s*$/.test(this.text.text({ start: each.start - 2, end: each.start }));
      return byReference ? expr("unary", each, { operator: "&", operand }) : operand;
    };
    return expr("lambda", node, {
      parameters: [
        ...declared.map((name) => boundLocal(this.text.text(name), spanOf(name))),
        ...this.parameters(field(field(node, "declarator"), "parameters")),
      ],
      captures: captures.map(capture),
      sharesLocals: this.text.text(child(list, "lambda_default_capture")) === "&",
      body: this.block(node, [field(node, "body")]),
    });
  }

  private parameters(list: Syntax | undefined): Local[] {
    return named(list).flatMap((parameter) => this.locals(parameter));
  }

  private locals(declaration: Syntax): Local[] {
    const isStatic = children(declaration, "storage_class_specifier").length > 0;
    const plain = declaration.type === "declaration" && declaration.field === undefined;
    return fields(declaration, "declarator").flatMap((declarator): Local[] => {
      const { name, type, signature } = lowerDeclarator(declaration, declarator, this.text);
      if (!name) return [];
      const given = field(declarator, "value") ?? field(declaration, "value");
      const args = signature ? field(signature, "parameters") : given;
      const constructs = args && (signature || args.type === "argument_list" || !child(declarator, "="));
      const value =
        constructs && args.type.endsWith("_list")
          ? this.creation(spanOf(name, args), field(declaration, "type"), args)
          : given && this.expression(given, declarator);
      const names = name.type === "structured_binding_declarator" ? named(name) : [name];
      return names.map((each, index) => ({
        ...boundLocal(this.text.text(each), spanOf(each), type),
        span: spanOf(declaration),
        value: index === 0 ? value : undefined,
        plain: plain && each === name,
        isStatic,
      }));
    });
  }

  arguments(list: Syntax | undefined): Argument[] {
    return this.operands(named(list)).map((value) => ({ start: value.start, end: value.end, value }));
  }

  private creation(span: Span, typeNode: Syntax | undefined, args: Syntax | undefined): ExprOf<"create"> {
    const designated = child(args, "initializer_pair") && this.expression(args, span);
    return expr("create", span, {
      type: lowerTypeName(typeNode, this.text),
      args: designated ? [] : this.arguments(args),
      argsSpan: args && spanOf(args),
      initializer: designated?.kind === "list" ? designated : undefined,
      heap: false,
      placement: [],
    });
  }

  private operands(nodes: readonly Syntax[]): Expr[] {
    return nodes.map((node) => this.expression(node, node));
  }

  private entry(node: Syntax): Entry {
    if (node.type !== "initializer_pair") return { ...spanOf(node), value: this.expression(node, node) };
    const name = this.text.text(named(field(node, "designator"))[0]);
    return { ...spanOf(node), name, value: this.expression(field(node, "value"), node) };
  }

  expression(node: Syntax | undefined, around: Span): Expr {
    if (!node) return expr("other", around, { operands: [] });
    const category = LITERALS[node.type];
    if (category)
      return unreadExpression(node, this.text) ?? expr("literal", node, { category, text: this.text.text(node) });
    const get = (name: string): Expr => this.expression(field(node, name), node);
    const written = this.text.text(field(node, "operator"));
    const operator = WORD_OPERATORS[written] ?? written;
    switch (node.type) {
      case "identifier":
      case "type_identifier":
        return expr("name", node, { name: this.text.text(node), typeArgs: [] });
      case "template_function":
      case "qualified_identifier": {
        const { name, path, args } = lowerTypeName(node, this.text);
        return node.type === "template_function"
          ? expr("name", node, { name, typeArgs: args })
          : expr("qualified", node, { scope: path.slice(0, -1), name, typeArgs: args });
      }
      case "this":
        return expr("this", node, {});
      case "parenthesized_expression":
        return Object.assign(this.expression(named(node)[0], node), spanOf(node));
      case "field_expression": {
        const nameNode = field(node, "field") ?? node;
        const { path, args } = lowerTypeName(nameNode, this.text);
        const access = { operator: operator === "->" ? "->" : ".", nameSpan: spanOf(nameNode) } as const;
        return expr("member", node, { object: get("argument"), name: path.join("::"), typeArgs: args, ...access });
      }
      case "subscript_expression": {
        const indexes = this.operands(named(field(node, "indices")));
        return expr("index", node, { object: get("argument"), indexes, optional: false });
      }
      case "call_expression":
        return this.call(node);
      case "new_expression": {
        const created = this.creation(node, field(node, "type"), field(node, "arguments"));
        const length = field(node, "declarator");
        if (length && created.type) {
          created.type = { ...created.type, shape: "array" };
          created.args = this.arguments(length);
        }
        return { ...created, heap: true, placement: this.operands(named(field(node, "placement"))) };
      }
      case "compound_literal_expression":
        return this.creation(node, field(node, "type"), field(node, "value"));
      case "initializer_list":
        return expr("list", node, { entries: named(node).map((entry) => this.entry(entry)) });
      case "assignment_expression":
        return expr("assign", node, { operator, target: get("left"), value: get("right") });
      case "unary_expression":
      case "pointer_expression":
      case "update_expression":
        return expr("unary", node, { operator, operand: get("argument") });
      case "delete_expression":
        return expr("unary", node, { operator: "delete", operand: this.expression(named(node)[0], node) });
      case "binary_expression":
        return expr("binary", node, { operator, left: get("left"), right: get("right") });
      case "conditional_expression": {
        const [whenTrue, whenFalse] = [get("consequence"), get("alternative")];
        return expr("conditional", node, { test: get("condition"), whenTrue, whenFalse });
      }
      case "cast_expression":
        return expr("cast", node, { type: lowerTypeName(field(node, "type"), this.text), operand: get("value") });
      case "lambda_expression":
        return this.lambda(node);
      case "sizeof_expression":
      case "alignof_expression":
      case "offsetof_expression":
      case "decltype":
        return expr("unevaluated", node, { operator: "sizeof", operands: this.operands(named(node)), type: undefined });
      case "parameter_declaration":
        // `Lock guard(mutex);` reads as a prototype, with the argument in the place of a type.
        if (named(node).length === 1) return this.expression(named(node)[0], node);
        return expr("other", node, { operands: this.operands(named(node)) });
      default:
        return expr("other", node, { operands: this.operands(named(node)) });
    }
  }

  private call(node: Syntax): Expr {
    const target = field(node, "function");
    const callee = this.expression(target, node);
    const args = this.arguments(field(node, "arguments"));
    const operand = args.length === 1 ? args[0]?.value : undefined;
    const namedCast = callee.kind === "name" && NAMED_CASTS.test(callee.name) ? callee.typeArgs[0] : undefined;
    const type = target?.type === "primitive_type" ? lowerTypeName(target, this.text) : namedCast;
    if (type && operand) return expr("cast", node, { type, operand });
    if (callee.kind === "name" && /^(decltype|typeid|noexcept)$/.test(callee.name)) {
      const operands = args.map((argument) => argument.value);
      return expr("unevaluated", node, { operator: callee.name, operands, type: undefined });
    }
    return expr("call", node, { callee, args });
  }
}
