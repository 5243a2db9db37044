import type { Expr, ExprOf, Stmt } from "../code/code.ts";
import type { Initializer } from "../code/declarations.ts";
import type { Span } from "../text/span.ts";
import { addBlock, type Block, type Guard, type Point } from "./graph.ts";
import { Scopes } from "./scopes.ts";
import type { Binding, Mode, Trace } from "./trace.ts";

/** Keeps track of where a walk stands, and stamps each event with that place. */
export class Recorder {
  protected readonly trace: Trace;
  protected readonly scopes: Scopes;
  protected readonly isCpp: boolean;
  protected block: Block;
  private order = 0;
  protected depth = 0;
  protected tries = 0;
  protected lambdas: ExprOf<"lambda">[] = [];
  protected late = false;
  protected unevaluated = 0;
  protected initializer: Initializer | undefined;

  constructor(trace: Trace) {
    this.trace = trace;
    this.scopes = new Scopes(trace.routine, trace.type);
    this.isCpp = trace.file.language === "cpp";
    this.block = addBlock(trace.graph, []);
  }

  private isConditional({ start }: Span): boolean {
    return this.trace.file.conditions.differ(this.trace.routine.nameSpan.start, start);
  }

  /** Adds the place to an event. This runs for every name, and a spread would cost several times as much. */
  protected stamp<T extends object>(event: T, span: Span): T & Point {
    return Object.assign(event, {
      order: this.order++,
      block: this.block,
      nested: this.depth > 0,
      caught: this.tries > 0,
      deferred: this.lambdas.length > 0,
      late: this.late,
      conditional: this.isConditional(span),
    });
  }

  protected join(from: readonly Block[], guard?: Guard): Block {
    return addBlock(this.trace.graph, from, guard);
  }

  /** Walks code that may not run, from a block of its own, and returns the block in which it ends. */
  protected arm(from: readonly Block[], walk: () => void, guard?: Guard): Block {
    this.block = this.join(from, guard);
    this.depth++;
    this.scopes.within(walk);
    this.depth--;
    return this.block;
  }

  protected access(node: Expr, binding: Binding | undefined, mode: Mode): void {
    if (!binding) return;
    const event = {
      step: "access" as const,
      binding,
      mode: this.unevaluated > 0 ? "mention" : mode,
      expr: node,
      initializer: this.initializer,
      lambda: this.lambdas[0],
    };
    this.trace.bindings.set(node, binding);
    this.trace.accesses.push(this.stamp(event, node));
  }

  protected assigned(target: Expr, value: Expr | undefined, span: Span, statement: Stmt | undefined): void {
    const binding = this.trace.bindingOf(target);
    this.trace.assignments.push(
      this.stamp({ binding, target, value, span, statement, initializer: this.initializer }, target),
    );
  }
}
