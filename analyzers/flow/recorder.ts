import type { Expr, Stmt } from "../code/code.ts";
import type { Initializer } from "../code/declarations.ts";
import type { Span } from "../text/span.ts";
import type { Exit, Fork, Point, Region } from "./regions.ts";
import { Scopes } from "./scopes.ts";
import type { Access, Binding, Mode, Trace } from "./trace.ts";

/** Keeps track of where a walk stands, and stamps each event with that place. */
export class Recorder {
  protected readonly trace: Trace;
  protected readonly scopes: Scopes;
  protected readonly isCpp: boolean;
  protected region: Region;
  private order = 0;
  protected lambdas = 0;
  protected unevaluated = 0;
  protected initializer: Initializer | undefined;

  constructor(trace: Trace) {
    this.trace = trace;
    this.scopes = new Scopes(trace.routine, trace.type);
    this.isCpp = trace.file.language === "cpp";
    this.region = trace.root;
  }

  protected point({ start }: Span): Point {
    const { file, routine } = this.trace;
    const conditional = file.conditions.differ(routine.nameSpan.start, start);
    return { order: this.order++, region: this.region, deferred: this.lambdas > 0, conditional };
  }

  /** Adds the place to an event. This runs for every name, and a spread would cost several times as much. */
  protected stamp<T extends object>(event: T, span: Span): T & Point {
    return Object.assign(event, this.point(span));
  }

  protected fork(kind: Region["kind"], exhaustive: boolean, arms: (() => void)[]): void {
    const parent = this.region;
    const fork: Fork = { step: "fork", arms: [], exhaustive };
    parent.steps.push(fork);
    for (const arm of arms) {
      this.region = { kind, parent, fork, steps: [], exit: undefined };
      fork.arms.push(this.region);
      this.scopes.within(arm);
    }
    this.region = parent;
    const leaves = (arm: Region): boolean => arm.exit?.how === "return" || arm.exit?.how === "throw";
    if (kind === "branch" && exhaustive && fork.arms.every(leaves)) parent.exit ??= fork.arms[0]?.exit;
  }

  protected leave(how: Exit["how"], span: Span): void {
    const exit = this.stamp({ step: "exit" as const, how, start: span.start, end: span.end }, span);
    if (how === "goto") this.trace.understood = false;
    this.trace.exits.push(exit);
    if (exit.conditional) return;
    this.region.steps.push(exit);
    this.region.exit ??= exit;
  }

  protected access(node: Expr, binding: Binding | undefined, mode: Mode): void {
    if (!binding) return;
    const actual = this.unevaluated > 0 ? "mention" : mode;
    const access: Access = this.stamp(
      { step: "access" as const, binding, mode: actual, expr: node, initializer: this.initializer },
      node,
    );
    this.trace.bindings.set(node, binding);
    this.trace.accesses.push(access);
    this.region.steps.push(access);
  }

  protected assigned(target: Expr, value: Expr | undefined, span: Span, statement: Stmt | undefined): void {
    const binding = this.trace.bindingOf(target);
    this.trace.assignments.push(
      this.stamp({ binding, target, value, span, statement, initializer: this.initializer }, target),
    );
  }
}
