import { type Argument, type Expr, type ExprOf, expr } from "../code/code.ts";
import { type Initializer, isStatic, type Member, type Routine } from "../code/declarations.ts";
import { isThis, isThrow, isZero, lastName, movedOperand, operandsOf } from "../code/expressions.ts";
import { cached, memoize } from "../collections.ts";
import { ASSERTS, NEVER_RETURNS, TAKES_VALUES } from "../cpp/library.ts";
import { THROW_HELPER } from "../csharp/library.ts";
import { namesLineage, stagesOf } from "../model/run-order.ts";
import type { Surroundings, TypeModel } from "../model/type-model.ts";
import { spanOf } from "../text/span.ts";
import { ControlFlow } from "./control-flow.ts";
import { type Binding, type Call, type Mode, Trace } from "./trace.ts";

const UNARY_MODES: Record<string, Mode> = { "&": "escape", ref: "escape", "++": "update", "--": "update" };
const ARGUMENT_MODES: Record<string, Mode> = { out: "write", ref: "escape", in: "read" };

/** Walks a routine once, in the order in which it runs, and fills its trace. */
class Tracer extends ControlFlow {
  run(): void {
    const { routine, file } = this.trace;
    const body = routine.body();
    this.trace.understood = body !== undefined && !routine.faulty;
    if (routine.form === "constructor") this.construct();
    this.initializer = undefined;
    this.late = !this.isCpp && /\byield\s+(return|break)\b/.test(file.code.slice(body?.start, body?.end ?? 0));
    this.walkAll([body]);
    this.trace.end = this.join([this.block, ...this.returns]);
  }

  /** What runs before a constructor's body, whether the text spells it or not. */
  private construct(): void {
    const { routine, type } = this.trace;
    for (const { initializer, member, base } of stagesOf(routine, type)) {
      this.initializer = initializer;
      const binds = member?.type.shape === "reference";
      for (const each of initializer?.args ?? []) this.whole(each.value, binds ? "escape" : this.modeOf(each));
      const span = initializer ?? routine.nameSpan;
      if (member && initializer) this.initialize(member, initializer);
      else this.trace.stages.push(this.stamp({ step: "stage" as const, expr: span, initializer, member, base }, span));
    }
  }

  private initialize(member: Member, initializer: Initializer): void {
    const target = expr("name", initializer.nameSpan, { name: member.name, typeArgs: [] });
    this.access(target, member, "write");
    const value = initializer.args.length === 1 ? initializer.args[0]?.value : undefined;
    this.assigned(target, value, initializer, undefined);
  }

  private modeOf({ modifier }: Argument): Mode {
    return (modifier && ARGUMENT_MODES[modifier]) ?? (this.isCpp ? "pass" : "read");
  }

  protected override visit(node: Expr, parent: Expr | undefined, mode: Mode = "read"): void {
    node.parent = parent;
    const { type } = this.trace;
    const arm = (operand: Expr) => (): void => this.visit(operand, node, mode);
    switch (node.kind) {
      case "name":
        this.name(node, mode);
        break;
      case "qualified":
        // `Limits<float>::max` belongs to another specialization.
        if (type && !this.trace.text(node).includes("<") && namesLineage(type, node.scope.at(-1)))
          this.access(
            node,
            node.scope.at(-1) === type.name ? type.member(node.name) : type.inheritedMember(node.name),
            mode,
          );
        break;
      case "this":
        if (this.unevaluated === 0) this.trace.thisUses.push(this.stamp({ expr: node, lambda: this.lambdas[0] }, node));
        break;
      case "member":
        if (isThis(node.object)) this.access(node, type?.member(node.name), mode);
        else if (node.object.kind === "base") this.access(node, type?.inheritedMember(node.name), mode);
        else this.visit(node.object, node, node.operator === "." && mode === "escape" && this.isCpp ? mode : "read");
        break;
      case "assign":
        if (!this.assignsWholeObject(node)) this.assign(node);
        break;
      case "unary":
        this.visit(node.operand, node, UNARY_MODES[node.operator] ?? "read");
        if (isThrow(node)) this.leave("throw", node);
        this.late ||= node.operator === "await";
        break;
      case "cast":
        this.visit(node.operand, node, node.type.shape === "reference" ? "escape" : mode === "pass" ? "read" : mode);
        break;
      case "binary":
        this.binary(node);
        break;
      case "conditional":
        this.choose(node.test, node, arm(node.whenTrue), arm(node.whenFalse));
        break;
      case "choice": {
        this.visit(node.subject, node);
        const [from, guard] = [[this.block], { test: node.subject, holds: undefined }];
        this.block = this.join(node.arms.map((each) => this.arm(from, arm(each), guard)));
        break;
      }
      case "call":
        if (!this.assignsWholeObject(node)) this.call(node);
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
      case "unread":
        this.unread(node);
        break;
      case "declare":
        this.scopes.declare(node.local);
        break;
      default:
        if (node.kind === "list") this.trace.lists.push(node);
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

  private binary(node: ExprOf<"binary">): void {
    const { operator, left, right } = node;
    if (operator === "&&" || operator === "||") {
      this.block = this.join(this.outcomes(node, node.parent).flat());
      return;
    }
    this.visit(left, node);
    if (operator === "??") this.fallBack(left, right, node);
    else this.visit(right, node, this.isCpp && (operator === ">>" || operator === "&") ? "pass" : "read");
  }

  /** The fallback runs only where the first choice is null. */
  private fallBack(first: Expr, fallback: Expr, parent: Expr): void {
    const from = this.block;
    const guard = { test: first, holds: undefined };
    this.block = this.join([from, this.arm([from], () => this.visit(fallback, parent), guard)]);
  }

  private name(node: ExprOf<"name">, mode: Mode): void {
    const binding = this.scopes.resolve(node.name);
    this.access(node, binding, binding && this.mayMeanType(node, binding) ? "mention" : mode);
  }

  /** With `Color Color`, `Color.Red` names the type. It is the member only before one of the type's instance members. */
  private mayMeanType(node: ExprOf<"name">, binding: Binding): boolean {
    const { name, parent, typeArgs } = node;
    if (this.isCpp || binding.kind !== "member") return false;
    // No variable takes type arguments, and what follows `is` is a type or a constant.
    if (typeArgs.length > 0 || (parent?.kind === "binary" && parent.operator === "is" && parent.left !== node))
      return true;
    if (binding.type.name !== name || parent?.kind !== "member") return false;
    const { model } = this.trace.resolve(binding.type);
    const reached = model?.member(parent.name) ?? model?.methods(parent.name)[0];
    return parent.operator === "." && (!reached || isStatic(reached));
  }

  /** In a constructor, `*this = other` and `operator=(other)` run the type's own operator, where one is written. */
  private assignsWholeObject(node: ExprOf<"assign"> | ExprOf<"call">): boolean {
    const { routine, type } = this.trace;
    if (!this.isCpp || routine.form !== "constructor" || !type) return false;
    const isCall = node.kind === "call";
    const isAssignment = isCall
      ? /^(this\s*->\s*)?operator\s*=\s*\(/.test(this.trace.text(node))
      : node.operator === "=" && isThis(node.target);
    const operators = isAssignment ? type.methods("operator=") : [];
    const value = isCall ? node.args[0]?.value : node.value;
    if (!value || operators.length === 0 || !operators.every(({ bodySpan }) => bodySpan)) return false;
    const callee = expr("name", node, { name: "operator=", typeArgs: [] });
    const args = [{ ...spanOf(value), value, label: undefined, modifier: undefined }];
    this.call(expr("call", node, { callee, args }));
    return true;
  }

  private assign(node: ExprOf<"assign">): void {
    const { target, value, operator } = node;
    const statement = this.trace.statements.get(node);
    if (operator === "??=") this.fallBack(target, value, node);
    else this.visit(value, node);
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
    const onlyReads = movedOperand(node) !== undefined || (this.isCpp && TAKES_VALUES.has(lastName(callee) ?? ""));
    for (const argument of node.args) this.visit(argument.value, node, onlyReads ? "read" : this.modeOf(argument));
    if (this.unevaluated > 0) return;
    const call: Call = this.stamp(
      {
        step: "call" as const,
        expr: node,
        name: lastName(callee) ?? "",
        receiver: this.receiverOf(callee),
        statement,
        initializer: this.initializer,
        lambda: this.lambdas[0],
      },
      node,
    );
    this.trace.calls.push(call);
    if (statement && this.neverReturns(call)) this.block = this.join([]);
  }

  private neverReturns({ name, expr: { args }, receiver, conditional }: Call): boolean {
    if (!this.isCpp) return THROW_HELPER.test(name);
    if (receiver === "other" || conditional) return false;
    return NEVER_RETURNS.test(name) || (ASSERTS.test(name) && !!args[0] && isZero(args[0].value));
  }

  private receiverOf(callee: Expr): Call["receiver"] {
    if (this.trace.bindingOf(callee)) return "other";
    if (callee.kind === "name") return "self";
    if (callee.kind === "qualified") return "qualified";
    if (callee.kind !== "member") return "other";
    if (callee.object.kind === "base") return "qualified";
    return isThis(callee.object) ? (callee.name.includes("::") ? "qualified" : "self") : "other";
  }

  /** A lambda's body is a side road: no path leads from it back into the routine. */
  private lambda(node: ExprOf<"lambda">): void {
    for (const capture of node.captures) if (!isThis(capture)) this.visit(capture, node, "pass");
    this.trace.lambdas.push(this.stamp({ expr: node }, node));
    const { block, returns, late } = this;
    this.returns = [];
    this.lambdas.push(node);
    this.arm([block], () => {
      for (const parameter of node.parameters) this.scopes.declare(parameter);
      this.walkAll([node.body]);
    });
    this.lambdas.pop();
    Object.assign(this, { block: this.join([block]), returns, late });
  }
}

const tracesIn = memoize((_: TypeModel | Surroundings) => new WeakMap<Routine, Trace>());

/** The trace of a routine of a type, or of one that belongs to no known type. */
export function traceOf(owner: TypeModel | Surroundings, routine: Routine): Trace {
  return cached(tracesIn(owner), routine, () => {
    const trace = "project" in owner ? new Trace(routine, owner, owner.project) : new Trace(routine, undefined, owner);
    new Tracer(trace).run();
    return trace;
  });
}
