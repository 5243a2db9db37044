/** The statements and expressions that both languages lower to. */
import type { Span } from "../text/span.ts";

export interface TypeRef {
  /** `["std", "vector"]` for `std::vector<int>`. */
  path: string[];
  name: string;
  args: TypeRef[];
  /** Spelled with keywords alone, like `unsigned int`. */
  builtin: boolean;
  shape: "value" | "pointer" | "reference" | "rvalue" | "array";
  constant: boolean;
  pointsToConst?: boolean;
  nullable: boolean;
  /** Equal for two spellings of a type that differ only in `const`, `&`, `?` or qualification. */
  key: string;
}

export interface Variable {
  name: string;
  nameSpan: Span;
  type: TypeRef;
  span: Span;
}

export interface Local extends Variable {
  kind: "local";
  value?: Expr;
  /** The collection whose elements a loop or a query gives it. */
  rangesOver?: Expr | undefined;
  /** Declared by a statement of its own, rather than by a loop, pattern, `using` or lambda. */
  plain: boolean;
  isStatic: boolean;
}

export interface Argument extends Span {
  value: Expr;
  label?: string;
  modifier?: "ref" | "out" | "in";
}

/** One `Name = value` of an object, `with` or anonymous initializer, or a bare element. */
export interface Entry extends Span {
  name?: string;
  value: Expr;
}

interface ExprShapes {
  name: { name: string; typeArgs: TypeRef[] };
  qualified: { scope: string[]; name: string; typeArgs: TypeRef[] };
  this: object;
  base: object;
  member: { object: Expr; name: string; nameSpan: Span; operator: "." | "->" | "?."; typeArgs: TypeRef[] };
  index: { object: Expr; indexes: Expr[]; optional: boolean };
  call: { callee: Expr; args: Argument[] };
  /** `new T(...)`, and C++'s `T{...}` and `T v(...)`, which are not on the heap. */
  create: {
    type: TypeRef | undefined;
    args: Argument[];
    argsSpan: Span | undefined;
    initializer: ExprOf<"list"> | undefined;
    heap: boolean;
    placement: Expr[];
  };
  list: { entries: Entry[] };
  tuple: { items: Expr[] };
  assign: { operator: string; target: Expr; value: Expr };
  unary: { operator: string; operand: Expr };
  binary: { operator: string; left: Expr; right: Expr };
  conditional: { test: Expr; whenTrue: Expr; whenFalse: Expr };
  /** A C# switch expression. */
  choice: { subject: Expr; arms: Expr[] };
  cast: { type: TypeRef; operand: Expr };
  literal: { category: "null" | "number" | "boolean" | "string" | "character" | "default"; text: string };
  /** `parameters` includes what a C++ capture declares. `sharesLocals` is C++'s `[&]`. */
  lambda: { parameters: Local[]; captures: Expr[]; sharesLocals: boolean; body: Stmt };
  declare: { local: Local };
  /** `sizeof`, `nameof` and the like: the operands are named but never run. */
  unevaluated: { operator: string; operands: Expr[]; type: TypeRef | undefined };
  /** Code that does not parse. The operands are the names in it, each with the first member that is reached from it. */
  unread: { operands: Expr[] };
  other: { operands: Expr[] };
}

export type ExprOf<K extends keyof ExprShapes> = K extends unknown
  ? Span & ExprShapes[K] & { kind: K; parent?: Expr }
  : never;
export type Expr = ExprOf<keyof ExprShapes>;

interface StmtShapes {
  block: { statements: Stmt[] };
  expression: { expr: Expr };
  locals: { locals: Local[] };
  if: { setup: Stmt[]; test: Expr; whenTrue: Stmt; whenFalse: Stmt | undefined };
  /** `each` has no test, and may end before any turn. `do` runs its body before its test. */
  loop: { form: "while" | "do" | "each"; setup: Stmt[]; test: Expr | undefined; body: Stmt; update: Stmt[] };
  switch: { setup: Stmt[]; subject: Expr; labels: Expr[]; hasDefault: boolean; sections: Stmt[][] };
  try: { body: Stmt; handlers: Stmt[]; cleanup: Stmt | undefined };
  exit: { how: "return" | "throw" | "break" | "continue" | "goto"; value: Expr | undefined; label?: string };
  /** Where a `goto` leads. */
  label: { name: string };
}

export type StmtOf<K extends keyof StmtShapes> = K extends unknown ? Span & StmtShapes[K] & { kind: K } : never;
export type Stmt = StmtOf<keyof StmtShapes>;

export function expr<K extends keyof ExprShapes>(kind: K, span: Span, shape: ExprShapes[K]): ExprOf<K> {
  return Object.assign({ kind, start: span.start, end: span.end, parent: undefined }, shape) as unknown as ExprOf<K>;
}

export function stmt<K extends keyof StmtShapes>(kind: K, span: Span, shape: StmtShapes[K]): StmtOf<K> {
  return Object.assign({ kind, start: span.start, end: span.end }, shape) as unknown as StmtOf<K>;
}

export const JUMPS = { break_statement: "break", continue_statement: "continue", goto_statement: "goto" } as const;

export function evaluate(value: Expr): Stmt {
  return stmt("expression", value, { expr: value });
}

export function namedType(path: string[], args: TypeRef[] = [], builtin = false): TypeRef {
  const name = path.at(-1) ?? "";
  const key = args.length > 0 ? `${name}<${args.map((arg) => arg.key).join(",")}>` : name;
  return { path, name, args, builtin, shape: "value", constant: false, nullable: false, key };
}

export const UNKNOWN_TYPE: TypeRef = namedType(["?"]);

export function boundLocal(name: string, span: Span, type: TypeRef = UNKNOWN_TYPE): Local {
  return { kind: "local", name, nameSpan: span, span, type, plain: false, isStatic: false };
}
