import { type Argument, type Expr, type ExprOf, expr, type Local, type Stmt } from "../code/code.ts";
import { type Initializer, isStatic, type Routine } from "../code/declarations.ts";
import { isThis, isThrow, lastName, movedOperand, operandsOf, statementsOf } from "../code/expressions.ts";
import type { Project } from "../model/project.ts";
import type { TypeModel } from "../model/type-model.ts";
import { Recorder } from "./recorder.ts";
import { initializedMember, inRunOrder } from "./run-order.ts";
import { type Binding, type Call, type Mode, Trace } from "./trace.ts";

const NEVER_RETURNS = /^(abort|exit|_Exit|terminate|unreachable|qFatal|Throw[A-Z]\w*Exception)$/;
const TAKES_VALUES = /^(v?(f|s|sn)?printf|assert|to_string)$/;
const UNARY_MODES: Record<string, Mode> = { "&": "escape", ref: "escape", "++": "update", "--": "update" };
const ARGUMENT_MODES: Record<string, Mode> = { out: "write", ref: "escape", in: "read" };

/** Walks a routine once, in the order in which it runs, and fills its trace. */
class Tracer extends Recorder {
  run(): void {
    const { routine, type } = this.trace;
    const body = routine.body();
    this.trace.understood = body !== undefined && !routine.faulty;
    for (const initializer of inRunOrder(routine.initializers, type)) this.initialize(initializer);
    this.initializer = undefined;
    if (body) this.walk(body);
  }

  private initialize(initializer: Initializer): void {
    this.initializer = initializer;
    const member = initializedMember(initializer, this.trace.type);
    const binds = member?.type.shape === "reference";
    for (const argument of initializer.args)
      this.visit(argument.value, undefined, binds ? "escape" : this.modeOf(argument));
    if (!member) return;
    const target = expr("name", initializer.nameSpan, { name: member.name, typeArgs: [] });
    this.access(target, member, "write");
    const value = initializer.args.length === 1 ? initializer.args[0]?.value : undefined;
    this.assigned(target, value, initializer, undefined);
  }

  private walkAll(statements: readonly (Stmt | undefined)[]): void {
    for (const statement of statements) if (statement) this.walk(statement);
  }

  private walk(node: Stmt): void {
    const arm =
      (...statements: (Stmt | undefined)[]) =>
      (): void =>
        this.walkAll(statements);
    switch (node.kind) {
      case "block":
        this.trace.blocks.push(node.statements);
        this.scopes.within(() => this.walkAll(node.statements));
        break;
      case "expression":
        this.trace.statements.set(node.expr, node);
        this.visit(node.expr, undefined);
        break;
      case "locals":
        for (const local of node.locals) this.declare(local);
        break;
      case "if": {
        const branch = (): void => {
          this.walkAll(node.setup);
          this.visit(node.test, undefined);
          const [first] = statementsOf(node.whenTrue);
          if (first?.kind === "exit" && first.how === "throw" && !node.whenFalse) this.trace.validations.add(node.test);
          this.fork("branch", true, [arm(node.whenTrue), arm(node.whenFalse)]);
        };
        // A C# pattern variable outlives its `if`.
        if (this.isCpp) this.scopes.within(branch);
        else branch();
        break;
      }
      case "loop":
      case "switch":
        this.scopes.within(() => {
          this.walkAll(node.setup);
          if (node.kind === "loop") this.fork("loop", false, [arm(...node.repeated)]);
          else
            this.fork(
              "branch",
              false,
              node.sections.map((section) => arm(...section)),
            );
        });
        break;
      case "try":
        this.fork("try", true, [arm(node.body)]);
        this.fork(
          "handler",
          false,
          node.handlers.map((handler) => arm(handler)),
        );
        this.walkAll([node.cleanup]);
        break;
      case "exit":
        if (node.value) this.visit(node.value, undefined, this.returnMode());
        if (node.value && node.how === "throw") this.trace.validations.add(node.value);
        this.leave(node.how, node);
    }
  }

  private returnMode(): Mode {
    const { returnType } = this.trace.routine;
    return this.isCpp && returnType?.shape === "reference" && !returnType.constant ? "escape" : "read";
  }

  private declare(local: Local): void {
    if (this.isCpp) this.scopes.declare(local);
    const binds = local.type.shape === "reference" || local.type.shape === "rvalue";
    if (local.value) this.visit(local.value, undefined, binds ? "escape" : "read");
    this.scopes.declare(local);
    this.trace.locals.push(this.stamp({ local }, local.nameSpan));
  }

  private modeOf({ modifier }: Argument): Mode {
    return (modifier && ARGUMENT_MODES[modifier]) ?? (this.isCpp ? "pass" : "read");
  }

  private visit(node: Expr, parent: Expr | undefined, mode: Mode = "read"): void {
    node.parent = parent;
    const { type } = this.trace;
    const arm = (operand: Expr) => (): void => this.visit(operand, node, mode);
    switch (node.kind) {
      case "name":
        this.name(node, mode);
        break;
      case "qualified":
        // `Limits<float>::max` belongs to another specialization.
        if (node.scope.at(-1) === type?.name && !this.trace.text(node).includes("<"))
          this.access(node, type?.member(node.name), mode);
        break;
      case "this":
        if (this.unevaluated === 0) this.trace.thisUses.push(this.stamp({ expr: node }, node));
        break;
      case "member":
        if (isThis(node.object)) this.access(node, type?.member(node.name), mode);
        else if (node.object.kind === "base") this.access(node, type?.inheritedMember(node.name), mode);
        else this.visit(node.object, node, node.operator === "." && mode === "escape" && this.isCpp ? mode : "read");
        break;
      case "assign":
        this.assign(node);
        break;
      case "unary":
        this.visit(node.operand, node, UNARY_MODES[node.operator] ?? "read");
        if (isThrow(node)) this.leave("throw", node);
        break;
      case "cast":
        this.visit(node.operand, node, node.type.shape === "reference" ? "escape" : mode === "pass" ? "read" : mode);
        break;
      case "binary": {
        const streams = this.isCpp && (node.operator === ">>" || node.operator === "&");
        this.visit(node.left, node);
        if (/^(&&|\|\||\?\?)$/.test(node.operator)) this.fork("branch", false, [() => this.visit(node.right, node)]);
        else this.visit(node.right, node, streams ? "pass" : "read");
        break;
      }
      case "conditional":
        this.visit(node.test, node);
        this.fork("branch", true, [arm(node.whenTrue), arm(node.whenFalse)]);
        break;
      case "choice":
        this.visit(node.subject, node);
        this.fork("branch", true, node.arms.map(arm));
        break;
      case "call":
        this.call(node);
        break;
      case "create":
        for (const operand of node.placement) this.visit(operand, node);
        for (const argument of node.args) this.visit(argument.value, node, this.modeOf(argument));
        if (node.initializer) this.visit(node.initializer, node);
        this.trace.creations.push(this.stamp({ expr: node, statement: this.trace.statements.get(node) }, node));
        break;
      case "lambda":
        this.lambda(node);
        break;
      case "declare":
        this.scopes.declare(node.local);
        break;
      default:
        if (node.kind === "unevaluated") this.unevaluated++;
        for (const operand of operandsOf(node)) {
          this.visit(
            operand,
            node,
            node.kind === "tuple" ? mode : node.kind === "list" && this.isCpp ? "pass" : "read",
          );
        }
        if (node.kind === "unevaluated") this.unevaluated--;
    }
  }

  private name(node: ExprOf<"name">, mode: Mode): void {
    const binding = this.scopes.resolve(node.name);
    this.access(node, binding, binding && this.mayMeanType(node, binding) ? "mention" : mode);
  }

  /** With `Color Color`, `Color.Red` names the type. It is the member only before one of the type's instance members. */
  private mayMeanType({ name, parent }: ExprOf<"name">, binding: Binding): boolean {
    if (this.isCpp || binding.kind !== "member" || binding.type.name !== name || parent?.kind !== "member")
      return false;
    const { model } = this.trace.resolve(binding.type);
    const reached = model?.member(parent.name) ?? model?.methods(parent.name)[0];
    return parent.operator === "." && (!reached || isStatic(reached));
  }

  private assign(node: ExprOf<"assign">): void {
    const { target, value, operator } = node;
    const statement = this.trace.statements.get(node);
    this.visit(value, node);
    this.visit(target, node, operator === "=" ? "write" : "update");
    if (operator !== "=") return;
    if (target.kind !== "tuple") this.assigned(target, value, node, statement);
    else {
      target.items.forEach((item, index) => {
        this.assigned(item, value.kind === "tuple" ? value.items[index] : undefined, node, undefined);
      });
    }
  }

  private call(node: ExprOf<"call">): void {
    const { callee } = node;
    const statement = this.trace.statements.get(node);
    this.visit(callee, node);
    const onlyReads = movedOperand(node) !== undefined || (this.isCpp && TAKES_VALUES.test(lastName(callee) ?? ""));
    for (const argument of node.args) this.visit(argument.value, node, onlyReads ? "read" : this.modeOf(argument));
    if (this.unevaluated > 0) return;
    const call: Call = this.stamp(
      {
        step: "call" as const,
        expr: node,
        name: lastName(callee) ?? "",
        receiver: this.receiverOf(callee),
        statement,
      },
      node,
    );
    this.trace.calls.push(call);
    this.region.steps.push(call);
    if (statement && NEVER_RETURNS.test(call.name))
      this.region.exit ??= this.stamp({ step: "exit" as const, how: "throw" as const }, node);
  }

  private receiverOf(callee: Expr): Call["receiver"] {
    if (this.trace.bindingOf(callee)) return "other";
    if (callee.kind === "name") return "self";
    if (callee.kind === "qualified") return "qualified";
    if (callee.kind !== "member") return "other";
    if (callee.object.kind === "base") return "qualified";
    return isThis(callee.object) ? (callee.name.includes("::") ? "qualified" : "self") : "other";
  }

  private lambda(node: ExprOf<"lambda">): void {
    for (const capture of node.captures) if (!isThis(capture)) this.visit(capture, node, "pass");
    this.lambdas++;
    this.fork("lambda", false, [
      () => {
        for (const parameter of node.parameters) this.scopes.declare(parameter);
        this.walk(node.body);
      },
    ]);
    this.lambdas--;
  }
}

export function traceRoutine(routine: Routine, type: TypeModel | undefined, project: Project): Trace {
  const trace = new Trace(routine, type, project);
  new Tracer(trace).run();
  return trace;
}
