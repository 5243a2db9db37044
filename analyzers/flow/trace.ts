import type { Expr, ExprOf, Local, Stmt, StmtOf, TypeRef } from "../code/code.ts";
import type { Initializer, Member, Parameter, Routine, SourceFile } from "../code/declarations.ts";
import { carriedValue } from "../code/expressions.ts";
import { identifiersIn } from "../code/names.ts";
import { firstIndexWhere, groupBy, lazy } from "../collections.ts";
import type { RunStage } from "../model/run-order.ts";
import type { Resolved, Surroundings, TypeModel } from "../model/type-model.ts";
import type { Build } from "../syntax/conditionals.ts";
import { type Span, spansWithin } from "../text/span.ts";
import type { Block, Point } from "./graph.ts";

export type Binding = Parameter | Local | Member;

/**
 * - `update` reads and then writes, as `+=` does.
 * - `pass` hands it to C++ code that may take a reference.
 * - `escape` takes its address or a reference.
 * - `mention` only names it, as `sizeof` does.
 */
export type Mode = "read" | "write" | "update" | "pass" | "escape" | "mention";

export interface Access extends Point {
  step: "access";
  binding: Binding;
  mode: Mode;
  expr: Expr;
  /** The initializer-list entry or chained call that it stands in. */
  initializer: Initializer | undefined;
  /** The outermost lambda around it. */
  lambda: ExprOf<"lambda"> | undefined;
}

/** A plain `=`, one pair of a tuple assignment, or an initializer-list entry. */
export interface Assignment extends Point {
  binding: Binding | undefined;
  target: Expr;
  /** Absent for an entry with no argument or several, and for deconstruction. */
  value: Expr | undefined;
  span: Span;
  /** Present where the assignment is a whole statement. */
  statement: Stmt | undefined;
  initializer: Initializer | undefined;
}

export interface Call extends Point {
  step: "call";
  expr: ExprOf<"call">;
  name: string;
  /** `self` is `f()` or `this.f()`; `qualified` is `A::f()` or `base.f()`. */
  receiver: "self" | "qualified" | "other";
  initializer: Initializer | undefined;
  statement: Stmt | undefined;
  lambda: ExprOf<"lambda"> | undefined;
}

/** Before a constructor's body: a base or another constructor runs, or a member gets what its declaration says. */
export interface Stage extends Point, RunStage {
  step: "stage";
  expr: Span;
}

export interface Exit extends Point, Span {
  how: StmtOf<"exit">["how"];
  /** It stands alone under an `#if`, so the graph goes on past it. */
  fallsThrough: boolean;
}

export interface Creation extends Point {
  expr: ExprOf<"create">;
  statement: Stmt | undefined;
}

/** What a routine does, in the order in which it runs, with every name resolved. */
export class Trace {
  readonly routine: Routine;
  readonly type: TypeModel | undefined;
  readonly project: Surroundings;
  readonly file: SourceFile;
  readonly graph: Block[] = [];
  /** Where all the paths that return meet. */
  end: Block | undefined;
  readonly stages: Stage[] = [];
  readonly accesses: Access[] = [];
  readonly assignments: Assignment[] = [];
  readonly calls: Call[] = [];
  readonly creations: Creation[] = [];
  readonly locals: (Point & { local: Local })[] = [];
  readonly exits: Exit[] = [];
  readonly blocks: Stmt[][] = [];
  /** Uses of `this` as a value, rather than to reach a member. */
  readonly thisUses: (Point & Pick<Access, "expr" | "lambda">)[] = [];
  readonly lambdas: (Point & { expr: ExprOf<"lambda"> })[] = [];
  /** Object, designated and collection initializers. */
  readonly lists: ExprOf<"list">[] = [];
  /** Whole expressions that a reference is bound to. */
  readonly referred = new Set<Expr>();
  /** Expressions that only reject bad input: the test of an `if` that throws, and what is thrown. */
  readonly validations = new Set<Expr>();
  /** Expressions that are whole statements. */
  readonly statements = new Map<Expr, Stmt>();
  readonly bindings = new Map<Expr, Binding>();
  /** The statements and arguments that do not parse. */
  readonly unread: (Point & { expr: ExprOf<"unread"> })[] = [];
  /** It has a body, and all but `unread` was followed. */
  understood = false;
  private readonly accessesByBinding = lazy(() => groupBy(this.accesses, (access) => access.binding));
  private readonly assignmentsByBinding = lazy(() => groupBy(this.assignments, (assignment) => assignment.binding));
  private readonly accessesInText = lazy(() => this.accesses.toSorted((a, b) => a.expr.start - b.expr.start));
  private readonly hiddenNames = lazy(() => {
    const hidden = spansWithin(this.file.hidden, this.routine.span);
    // `other.size` shows what is done with `other`, even where the code around it does not parse.
    const unread = this.unread.flatMap(({ expr }) => expr.operands.filter(({ kind }) => kind === "name"));
    return identifiersIn([...hidden, ...unread].map((span) => this.file.source.slice(span)).join(" "));
  });

  constructor(routine: Routine, type: TypeModel | undefined, project: Surroundings) {
    this.routine = routine;
    this.type = type;
    this.project = project;
    this.file = routine.file;
  }

  /** No path through it returns. */
  get alwaysThrows(): boolean {
    return this.end?.reachable === false;
  }

  buildAt({ start }: Span): Build {
    return this.file.conditions.buildAt(start);
  }

  accessesOf(binding: Binding): Access[] {
    return this.accessesByBinding().get(binding) ?? [];
  }

  /** The accesses in a stretch of the text. */
  accessesWithin({ start, end }: Span): Access[] {
    const sorted = this.accessesInText();
    const from = (offset: number): number => firstIndexWhere(sorted, ({ expr }) => expr.start >= offset);
    return sorted.slice(from(start), from(end));
  }

  assignmentsTo(binding: Binding): Assignment[] {
    return this.assignmentsByBinding().get(binding) ?? [];
  }

  /** Named in a macro, a dropped `#if` branch or code that does not parse, where anything may happen to it. */
  isObscured({ name }: { name: string }): boolean {
    return this.hiddenNames().has(name);
  }

  bindingOf(node: Expr | undefined): Binding | undefined {
    return node && this.bindings.get(node);
  }

  /** What an expression hands on unchanged, through casts and moves. */
  sourceOf(node: Expr | undefined): Binding | undefined {
    return node && this.bindings.get(carriedValue(node));
  }

  text(span: Span): string {
    return this.file.source.slice(span);
  }

  resolve(type: TypeRef): Resolved {
    return this.type?.resolve(type, this.file) ?? this.project.resolve(type, this.routine);
  }
}
