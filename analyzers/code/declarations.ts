/** What one file declares. `TypeModel` joins these across files. */
import { cached } from "../collections.ts";
import type { Language } from "../language.ts";
import type { Conditions } from "../syntax/conditionals.ts";
import type { Survey } from "../syntax/landmarks.ts";
import type { Hidden, Opening } from "../syntax/outline.ts";
import type { Token } from "../syntax/tokens.ts";
import type { SourceText } from "../text/source-text.ts";
import type { Span } from "../text/span.ts";
import type { Argument, Expr, Stmt, TypeRef, Variable } from "./code.ts";

export type Visibility = "public" | "protected" | "internal" | "private";

export interface Declaration {
  file: SourceFile;
  name: string;
  nameSpan: Span;
  span: Span;
  visibility: Visibility;
  /** Keywords such as `static`, `readonly`, `virtual` and `override`; also `pure`, `default` and `delete`. */
  modifiers: Set<string>;
  /** C# attributes, or the macros that annotate a C++ declaration. */
  attributes: string[];
}

export interface Parameter extends Variable {
  kind: "parameter";
  optional: boolean;
  /** `ref`, `out`, `in`, `params` or `this`. */
  modifier: string | undefined;
  attributes: string[];
}

export interface Member extends Declaration {
  kind: "member";
  form: "field" | "property" | "event";
  type: TypeRef;
  value: Expr | undefined;
  /** Runs `value`. */
  initializer: Routine | undefined;
  getter: Routine | undefined;
  setter: Routine | undefined;
  /** Holds a value of its own: a field, an auto-property or a property that uses `field`. */
  stored: boolean;
  /** Where an initializer would be written. */
  declaratorEnd: number;
  /** One of several declarators in a statement. */
  sharesDeclaration: boolean;
  /** Under an `#if` that its type is not under. */
  conditional: boolean;
  inUnion: boolean;
  /** The property that a positional record parameter stands for. */
  positional: boolean;
}

/** A C++ initializer-list entry, or C#'s `: this(...)` and `: base(...)`. */
export interface Initializer extends Span {
  target: TypeRef;
  nameSpan: Span;
  args: Argument[];
  argsSpan: Span;
}

export interface Routine extends Declaration {
  form: "constructor" | "destructor" | "method" | "getter" | "setter" | "initializer";
  /** The namespaces and types around the text. */
  scope: string[];
  /** The `A::B` of an out-of-line `A::B::f`. */
  qualifier: string[];
  parameters: Parameter[];
  parametersSpan: Span;
  returnType: TypeRef | undefined;
  initializers: Initializer[];
  bodySpan: Span | undefined;
  /** Lowered on first use. Nothing where there is no body, or where not even its statements can be told apart. */
  body: () => Stmt | undefined;
  /** The member that an accessor or initializer belongs to. */
  member: Member | undefined;
  primary: boolean;
  /** The declaration inside the class, for an out-of-line definition. */
  prototype?: Routine;
  /** The signature or initializer list does not parse. */
  faulty: boolean;
}

export interface BaseRef {
  type: TypeRef;
  span: Span;
  isVirtual: boolean;
}

export interface TypeDeclaration extends Declaration {
  form: "class" | "struct" | "union" | "interface" | "enum";
  scope: string[];
  typeParameters: string[];
  /** The arguments of a C++ template specialization, as written. */
  specialization: string;
  bases: BaseRef[];
  members: Member[];
  routines: Routine[];
  bodySpan: Span | undefined;
  /** The names of the functions and classes that it befriends. */
  friends: string[];
  /** The friends that are defined in its body. */
  friendFunctions: Routine[];
  /** Of a C++ enum, each with its value as written. */
  enumerators: { name: string; value: string | undefined }[];
  /** The declarations in its body that do not parse, and were left out. */
  unread: Span[];
  /** So much of it does not parse that nothing can be said of it. */
  faulty: boolean;
}

export interface Alias {
  file: SourceFile;
  name: string;
  scope: string[];
  type: TypeRef;
}

export interface Contents {
  readonly types: TypeDeclaration[];
  readonly aliases: Alias[];
  /** Functions outside any type: out-of-line definitions, free functions and top-level statements. */
  readonly routines: Routine[];
}

/** A type, alias or function outside any type. It is parsed when its contents are first asked for. */
export interface Section extends Span {
  /** How many declarations it holds, itself among them. */
  size: number;
  contents(): Contents;
}

/** To ask for the contents of a whole file parses every section. */
export interface SourceFile extends Contents {
  path: string;
  language: Language;
  source: SourceText;
  /** The text without comments, directives and macros, at the same offsets. */
  code: string;
  comments: Span[];
  directives: Token[];
  hidden: Hidden[];
  /** Code that was left unread for its depth alone. A body is added once it has been asked for. */
  tooDeep: Span[];
  conditions: Conditions;
  imports: string[];
  openings: Opening[];
  survey: Survey;
  /** A local class comes before its function, and lies inside it. */
  sections: Section[];
}

export function contentsOf(sections: readonly Section[]): Contents {
  const all = sections.map((section) => section.contents());
  return {
    types: all.flatMap(({ types }) => types),
    aliases: all.flatMap(({ aliases }) => aliases),
    routines: all.flatMap(({ routines }) => routines),
  };
}

export function isStatic(declaration: Declaration): boolean {
  const { modifiers, file } = declaration;
  return modifiers.has("static") || (file.language === "csharp" && modifiers.has("const"));
}

/** A C# member that only a constructor or its initializer can set. */
export function isReadOnly({ form, modifiers, setter }: Member): boolean {
  return form === "property" ? !setter : modifiers.has("readonly");
}

/** Remembers what follows from a routine's text alone, for as long as its file lives and whichever model holds it. */
export function memoizeByText<V>(compute: (routine: Routine) => V): (routine: Routine) => V {
  const cache = new WeakMap<Span, V>();
  return (routine) => cached(cache, routine.bodySpan ?? routine.span, () => compute(routine));
}
