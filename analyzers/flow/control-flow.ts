/** The one walk of statements, which owns all control flow. */
import type { Expr, ExprOf, Local, Stmt, StmtOf } from "../code/code.ts";
import { lastName, statementsOf } from "../code/expressions.ts";
import { append } from "../collections.ts";
import { isIndirect } from "../model/type-kinds.ts";
import type { Span } from "../text/span.ts";
import { addLabel, type Block } from "./graph.ts";
import { Recorder } from "./recorder.ts";
import type { Exit, Mode } from "./trace.ts";

/** The blocks that jump out of a loop or `switch`, and those that jump to a loop's next turn. */
interface Jumps {
  break: Block[];
  continue: Block[];
}

type Outcomes = [whenTrue: Block[], whenFalse: Block[]];

export abstract class ControlFlow extends Recorder {
  protected jumps: Jumps = { break: [], continue: [] };
  protected returns: Block[] = [];
  private throws: Block[] = [];
  /** The labels that a `goto` may lead back to, and the blocks that jump to each label further on. */
  private labels = new Map<string, Block>();
  private readonly jumpsAhead = new Map<string, Block[]>();
  /** The test of the innermost `if`. */
  private decider: Span | undefined;

  protected abstract visit(node: Expr, parent: Expr | undefined, mode?: Mode): void;

  protected walkAll(statements: readonly (Stmt | undefined)[]): void {
    // A C# local function is in scope above its declaration too.
    for (const statement of this.isCpp ? [] : statements)
      for (const local of statement?.kind === "locals" ? statement.locals : [])
        if (local.value?.kind === "lambda") this.scopes.declare(local);
    for (const statement of statements) if (statement) this.walk(statement);
  }

  private walk(node: Stmt): void {
    switch (node.kind) {
      case "block":
        this.trace.blocks.push(node.statements);
        this.scoped(() => this.walkAll(node.statements));
        break;
      case "expression":
        this.trace.statements.set(node.expr, node);
        this.visit(node.expr, undefined);
        break;
      case "locals":
        for (const local of node.locals) this.declare(local);
        break;
      case "if":
        // A C# pattern variable outlives its `if`.
        if (this.isCpp) this.scopes.within(() => this.branch(node));
        else this.branch(node);
        break;
      case "loop":
        this.scopes.within(() => this.loop(node));
        break;
      case "switch":
        this.scoped(() => this.switch(node));
        break;
      case "try":
        this.try(node);
        break;
      case "exit":
        if (node.value) this.whole(node.value, this.returnsReference() ? "escape" : "read");
        if (node.value && node.how === "throw") this.trace.validations.add(node.value);
        this.leave(node.how, node, node.label);
        break;
      case "label":
        this.label(node.name);
    }
  }

  /** In C#, unlike C++, a label is known only within its block. */
  private scoped(walk: () => void): void {
    const outer = this.labels;
    if (!this.isCpp) this.labels = new Map(outer);
    this.scopes.within(walk);
    this.labels = outer;
  }

  private label(name: string): void {
    const jumps = this.jumpsAhead.get(name) ?? [];
    if (this.jumpsAhead.delete(name)) this.depth--;
    const passing = [...this.jumpsAhead.values()].flat();
    this.block = addLabel(this.trace.graph, [this.block, ...jumps], passing);
    this.labels.set(name, this.block);
  }

  /** What lies between a `goto` and its label may not run. */
  private goto(name: string): void {
    const target = this.labels.get(name);
    if (target && this.block.reachable) target.before.push(this.block);
    if (target) return;
    if (!this.jumpsAhead.has(name)) this.depth++;
    append(this.jumpsAhead, name, this.block);
  }

  /** Code that does not parse may do anything with a member that it names, and uses every other variable in it. */
  protected unread(node: ExprOf<"unread">): void {
    this.trace.unread.push(this.stamp({ expr: node }, node));
    for (const operand of node.operands) {
      const root = operand.kind === "member" && operand.object.kind === "name" ? operand.object : operand;
      const isVariable = root.kind === "name" && this.scopes.resolve(root.name)?.kind !== "member";
      if (isVariable) this.visit(operand, node);
      else if (root.kind !== "this") this.visit(root, node, "mention");
    }
  }

  private returnsReference(): boolean {
    const { returnType } = this.trace.routine;
    return this.isCpp && returnType?.shape === "reference" && !returnType.constant;
  }

  /** Visits an expression that stands in no other. */
  protected whole(value: Expr, mode: Mode): void {
    if (mode === "escape") this.trace.referred.add(value);
    this.visit(value, undefined, mode);
  }

  private declare(local: Local): void {
    if (this.isCpp) this.scopes.declare(local);
    if (local.value) this.whole(local.value, isIndirect(local.type) ? "escape" : "read");
    this.scopes.declare(local);
    this.trace.locals.push(this.stamp({ local }, local.nameSpan));
  }

  /** Walks a test through its short circuits. */
  protected outcomes(test: Expr, parent: Expr | undefined): Outcomes {
    test.parent = parent;
    if (test.kind === "unary" && test.operator === "!") return this.outcomes(test.operand, test).reverse() as Outcomes;
    if (test.kind === "binary" && (test.operator === "&&" || test.operator === "||")) {
      const [whenTrue, whenFalse] = this.outcomes(test.left, test);
      const isAnd = test.operator === "&&";
      this.block = this.join(isAnd ? whenTrue : whenFalse);
      this.depth++;
      const right = this.outcomes(test.right, test);
      this.depth--;
      return isAnd ? [right[0], [...whenFalse, ...right[1]]] : [[...whenTrue, ...right[0]], right[1]];
    }
    this.visit(test, parent);
    const from = [this.block];
    if (test.kind === "literal") return /^(0|false)$/.test(test.text) ? [[], from] : [from, []];
    return [[this.join(from, { test, holds: true })], [this.join(from, { test, holds: false })]];
  }

  protected choose(test: Expr, parent: Expr | undefined, first: () => void, second: () => void): void {
    const [whenTrue, whenFalse] = this.outcomes(test, parent);
    this.block = this.join([this.arm(whenTrue, first), this.arm(whenFalse, second)]);
  }

  private branch({ setup, test, whenTrue, whenFalse }: StmtOf<"if">): void {
    this.walkAll(setup);
    const [first] = statementsOf(whenTrue);
    if (first?.kind === "exit" && first.how === "throw" && !whenFalse) this.trace.validations.add(test);
    const outer = this.decider;
    this.decider = test;
    this.choose(
      test,
      undefined,
      () => this.walk(whenTrue),
      () => this.walkAll([whenFalse]),
    );
    this.decider = outer;
  }

  private loop({ form, setup, test, body, update }: StmtOf<"loop">): void {
    this.walkAll(setup);
    const outer = this.jumps;
    const jumps: Jumps = { break: [], continue: [] };
    const head = this.join([this.block]);
    const check = (): Block[] => {
      const here = [this.block];
      const [goesOn, ends] = test ? this.outcomes(test, undefined) : [here, form === "each" ? here : []];
      jumps.break.push(...ends);
      return goesOn;
    };
    this.block = head;
    this.jumps = jumps;
    const entering = form === "do" ? [head] : check();
    const end = this.arm(entering, () => this.walk(body));
    const next = this.arm([end, ...jumps.continue], () => this.walkAll(update));
    head.before.push(...(form === "do" ? check() : [next]).filter(({ reachable }) => reachable));
    this.jumps = outer;
    this.block = this.join(jumps.break);
  }

  private switch(node: StmtOf<"switch">): void {
    this.walkAll(node.setup);
    this.visit(node.subject, undefined);
    const [outer, start] = [this.jumps, this.block];
    const jumps: Jumps = { break: [], continue: outer.continue };
    const guard = { test: node.subject, holds: undefined };
    this.jumps = jumps;
    let fallingThrough: Block[] = [];
    for (const section of node.sections)
      fallingThrough = [this.arm([start, ...fallingThrough], () => this.walkAll(section), guard)];
    this.jumps = outer;
    this.block = this.join([...jumps.break, ...fallingThrough, ...(this.isComplete(node) ? [] : [start])]);
  }

  /** It has a `default`, or a case for each value of its enum. An enum that is out of sight counts as covered. */
  private isComplete({ hasDefault, labels, subject, sections }: StmtOf<"switch">): boolean {
    if (hasDefault) return true;
    const names = labels.map(lastName);
    if (sections.length < 2 || names.includes(undefined)) return false;
    const written = this.trace.bindingOf(subject)?.type;
    const values = (this.isCpp && written && this.trace.resolve(written).model?.declaration.enumerators) || [];
    return values.every(({ name }) => names.includes(name));
  }

  private try({ body, handlers, cleanup }: StmtOf<"try">): void {
    const [start, outer] = [this.block, this.throws];
    this.tries++;
    this.throws = [];
    const end = this.arm([start], () => this.walk(body));
    // An exception may come before the first statement has done anything, or after the last has done all.
    const failing = [start, end, ...this.throws];
    this.throws = outer;
    const ends = handlers.map((handler) => this.arm(failing, () => this.walk(handler)));
    this.tries--;
    this.block = this.join([end, ...ends]);
    if (!cleanup) return;
    if (this.block.reachable) this.walk(cleanup);
    else {
      // Every path has returned, and runs the clean-up on its way.
      this.returns = [this.arm(this.returns.length > 0 ? this.returns : [start], () => this.walk(cleanup))];
      this.block = this.join([]);
    }
  }

  protected leave(how: Exit["how"], span: Span, label = ""): void {
    // Some builds lack this exit, and what follows it runs in those.
    const fallsThrough = this.trace.file.conditions.differ(
      (this.decider ?? this.trace.routine.nameSpan).start,
      span.start,
    );
    this.trace.exits.push(this.stamp({ how, fallsThrough, start: span.start, end: span.end }, span));
    if (fallsThrough) return;
    if (how === "goto") this.goto(label);
    else (how === "return" ? this.returns : how === "throw" ? this.throws : this.jumps[how]).push(this.block);
    this.block = this.join([]);
  }
}
