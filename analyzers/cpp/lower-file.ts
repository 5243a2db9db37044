import { addMember, addType, type Into, innerScope, newFile, newRoutine } from "../code/build.ts";
import { evaluate, UNKNOWN_TYPE } from "../code/code.ts";
import type {
  BaseRef,
  Declaration,
  Initializer,
  Parameter,
  Routine,
  SourceFile,
  TypeDeclaration,
  Visibility,
} from "../code/declarations.ts";
import { lazy } from "../collections.ts";
import type { Dialect } from "../syntax/mending/stand-ins.ts";
import { child, children, descendant, field, fields, named, type Syntax } from "../syntax/node.ts";
import { Prepared } from "../syntax/prepared.ts";
import type { SourceText } from "../text/source-text.ts";
import { type Span, spanOf, spansWithin } from "../text/span.ts";
import { lexCpp } from "./lexer.ts";
import { CodeLowering } from "./lower-code.ts";
import { type Declared, lowerDeclarator, lowerTypeName } from "./lower-types.ts";
import { outlineCpp } from "./scanner.ts";

/** Without the semicolons, the grammar takes `void f(){{}}` for a variable with a braced value. */
const CPP: Dialect = { language: "cpp", lex: lexCpp, body: ["void f(){;", " ;}"], type: ["struct S{", "};"] };

const FORMS: Record<string, TypeDeclaration["form"]> = {
  class_specifier: "class",
  struct_specifier: "struct",
  union_specifier: "union",
  enum_specifier: "enum",
};
const MODIFIER_NODES = [
  "storage_class_specifier",
  "type_qualifier",
  "virtual",
  "virtual_specifier",
  "explicit_function_specifier",
];

interface Context {
  scope: string[];
  owner?: TypeDeclaration;
  visibility: Visibility;
  typeParameters?: string[];
  inUnion?: boolean;
  isFriend?: boolean;
}

/** The scanner blanks an enum's body, so this reads its text. */
function enumeratorsIn(body: string): TypeDeclaration["enumerators"] {
  return body
    .slice(1, -1)
    .replace(/\/\/.*|\/\*[\s\S]*?\*\/|^[ \t]*#.*/gm, "")
    .split(",")
    .map((entry) => entry.split("=").map((part) => part.trim()))
    .flatMap(([name, value]) => (name ? [{ name, value }] : []));
}

/** Lowers the declarations in one section of a C++ file. */
class SectionLowering {
  private readonly file: SourceFile;
  private readonly into: Into;
  private readonly text: Prepared;
  private readonly code: CodeLowering;

  constructor(into: Into, text: Prepared) {
    this.file = into.file;
    this.into = into;
    this.text = text;
    this.code = new CodeLowering(text);
  }

  item(node: Syntax, context: Context): void {
    const { owner } = context;
    if (owner && node.faulty) owner.faulty = true;
    if (node.type === "template_declaration") {
      const typeParameters = named(field(node, "parameters")).map((parameter) =>
        this.text.text(child(parameter, "type_identifier") ?? descendant(parameter, "type_identifier")),
      );
      for (const inner of named(node).slice(1)) this.item(inner, { ...context, typeParameters });
    } else if (node.type === "friend_declaration") {
      owner?.friends.push(/(\w+)\s*(<[^(]*>\s*)?[(;]/.exec(this.text.text(node))?.[1] ?? "operator");
      const definition = child(node, "function_definition");
      if (definition) this.declaration(definition, { ...context, isFriend: true });
    } else if (node.type === "alias_declaration") {
      this.alias(this.text.text(field(node, "name")), lowerTypeName(field(node, "type"), this.text), context);
    } else if (node.type === "using_declaration") {
      const name = child(node, "qualified_identifier");
      const type = lowerTypeName(name, this.text);
      // `using Base::Base` brings in constructors, and `using ::size_t` leaves the name as it is.
      if (name && type.path.length > 1 && type.name !== type.path.at(-2)) this.alias(type.name, type, context);
    } else if (FORMS[node.type]) this.type(node, context);
    else if (node.type === "ERROR") {
      for (const inner of named(node)) if (FORMS[inner.type]) this.type({ ...inner, faulty: true }, context, true);
    } else this.declaration(node, context);
  }

  private alias(name: string, type: Declared["type"], { scope, typeParameters }: Context): void {
    const isOpen = type.shape === "value" && typeParameters?.includes(type.path[0] ?? "");
    if (name) this.into.aliases.push({ file: this.file, name, scope, type: isOpen ? UNKNOWN_TYPE : type });
  }

  private declared(node: Syntax, name: Syntax, { visibility }: Context, ...more: Syntax[]): Declaration {
    const modifiers = [node, ...more].flatMap((holder) => children(holder, ...MODIFIER_NODES));
    const headEnd = field(node, "body")?.start ?? node.end;
    return {
      file: this.file,
      name: this.text.text(name),
      nameSpan: spanOf(name),
      span: spanOf(node),
      visibility,
      modifiers: new Set(modifiers.map((modifier) => this.text.text(modifier))),
      attributes: this.macrosIn({ start: this.blankStart(node.start), end: headEnd }),
    };
  }

  /** Where the run of blanks before an offset starts: a macro there annotates what follows. */
  private blankStart(offset: number): number {
    let start = offset;
    while (start > 0 && this.file.code.charCodeAt(start - 1) <= 32) start--;
    return start;
  }

  private macrosIn(span: Span): string[] {
    return spansWithin(this.file.hidden, span).flatMap((hidden) => hidden.macro ?? []);
  }

  private type(node: Syntax, context: Context, faulty = false, aliasName?: Syntax): void {
    const body = field(node, "body");
    const form = FORMS[node.type];
    const nameNode = field(node, "name") ?? aliasName;
    if (!body || !form || !nameNode) return;
    const { path, name, args } = lowerTypeName(nameNode, this.text);
    const type = addType(this.into, {
      ...this.declared(node, nameNode, context),
      name,
      form,
      scope: [...context.scope, ...path.slice(0, -1)],
      typeParameters: context.typeParameters ?? [],
      specialization: args.map((argument) => argument.key).join(","),
      bases: this.bases(child(node, "base_class_clause")),
      bodySpan: spanOf(body),
      faulty: faulty || node.children.some((part) => part.faulty && part !== body) || !!body.children.at(-1)?.faulty,
    });
    const visibility = form === "class" ? "private" : "public";
    if (form !== "enum")
      this.members(body, { scope: innerScope(type), owner: type, visibility, inUnion: form === "union" });
    else type.enumerators = enumeratorsIn(this.file.source.slice(body));
    if (form === "enum" && child(node, "class", "struct")) type.modifiers.add("scoped");
  }

  private bases(clause: Syntax | undefined): BaseRef[] {
    const bases: BaseRef[] = [];
    let isVirtual = false;
    for (const node of clause?.children ?? []) {
      if (node.type === "virtual" || node.type === ",") isVirtual = node.type === "virtual";
      else if (node.named && node.type !== "access_specifier") {
        bases.push({ type: lowerTypeName(node, this.text), span: spanOf(node), isVirtual });
      }
    }
    return bases;
  }

  private members(body: Syntax, context: Context): void {
    let { visibility } = context;
    for (const node of named(body)) {
      if (node.type === "access_specifier") visibility = this.text.text(node) as Visibility;
      else this.item(node, { ...context, visibility });
    }
  }

  private declaration(node: Syntax, context: Context): void {
    const typeNode = field(node, "type");
    const declarators = fields(node, "declarator");
    const isTypedef = node.type === "type_definition";
    // A member's type that has no name goes by the member's.
    let borrowedName: Syntax | undefined;
    if (typeNode && FORMS[typeNode.type]) {
      const body = field(typeNode, "body");
      const isAnonymous = body && !field(typeNode, "name") && typeNode.type !== "enum_specifier";
      const aliasName = isTypedef ? declarators.find((each) => each.type === "type_identifier") : undefined;
      if (isAnonymous && context.owner && !isTypedef)
        borrowedName = lowerDeclarator(node, declarators[0], this.text).name;
      if (isAnonymous && declarators.length === 0) this.members(body, { ...context, inUnion: true });
      else this.type(typeNode, context, false, aliasName ?? borrowedName);
      if (aliasName && !field(typeNode, "name")) return;
    }
    for (const declarator of declarators) {
      const declared = lowerDeclarator(node, declarator, this.text, borrowedName);
      if (isTypedef) this.alias(this.text.text(declared.name), declared.type, context);
      else if (declared.signature || declarator.type === "operator_cast") this.routine(node, declared, context);
      else if (declarator.type === "init_declarator" && !context.owner)
        this.variable(node, declarator, declared, context);
      else if (node.type === "field_declaration")
        this.member(node, declarator, declared, context, declarators.length > 1);
    }
  }

  /** A variable outside any class, as the routine that gives it its value. */
  private variable(node: Syntax, declarator: Syntax, { name, type }: Declared, context: Context): void {
    const value = field(declarator, "value");
    if (!name || value?.type !== "initializer_list") return;
    const body = evaluate(this.code.expression(value, node));
    const code = { form: "initializer" as const, bodySpan: spanOf(value), body: () => body, returnType: type };
    this.into.routines.push(newRoutine({ ...this.declared(node, name, context), ...code, scope: context.scope }));
  }

  private member(node: Syntax, declarator: Syntax, { name, type }: Declared, context: Context, shared: boolean): void {
    if (!name || name.start === name.end || !context.owner) return;
    const rest = node.children.slice(node.children.indexOf(declarator) + 1);
    const own = rest.slice(
      0,
      rest.findIndex((part) => part.type === "," || part.type === ";"),
    );
    const value = own.find((part) => part.field === "default_value");
    const declared = this.declared(node, name, context);
    if (own.some((part) => part.type === "bitfield_clause")) declared.modifiers.add("bitfield");
    addMember(context.owner, {
      ...declared,
      type,
      value: value && this.code.expression(value, node),
      declaratorEnd: declarator.end,
      sharesDeclaration: shared,
      inUnion: context.inUnion ?? false,
    });
  }

  private routine(node: Syntax, { name: nameNode, type, signature }: Declared, context: Context): void {
    if (!nameNode) return;
    const { path, name } = lowerTypeName(nameNode, this.text);
    const qualifier = path.slice(0, -1);
    const className = context.owner?.name ?? qualifier.at(-1);
    const hasType = field(node, "type") !== undefined;
    const form: Routine["form"] = name.startsWith("~")
      ? "destructor"
      : name === className && !hasType
        ? "constructor"
        : "method";
    const declared = this.declared(node, nameNode, context, ...(signature ? [signature] : []));
    this.addRoutineModifiers(node, declared);
    const bodyNode = field(node, "body");
    const bodySpan = bodyNode && this.text.bodyAt(bodyNode.start);
    const list = field(signature, "parameters");
    const routine = newRoutine(
      Object.assign(declared, {
        name: name.replace(/\s+/g, ""),
        form,
        scope: context.scope,
        qualifier,
        parameters: this.parameters(list),
        parametersSpan: spanOf(list ?? nameNode),
        returnType: hasType ? type : undefined,
        initializers: named(child(node, "field_initializer_list")).map((entry) => this.initializer(entry)),
        bodySpan,
        faulty: node.faulty,
      }),
    );
    if (bodySpan) routine.body = lazy(() => this.code.parseBody(bodySpan, this.isTryBlock(routine, bodySpan)));
    if (bodySpan && this.isTryBlock(routine, bodySpan)) routine.modifiers.add("try");
    if (context.typeParameters) routine.modifiers.add("template");
    (context.owner?.[context.isFriend ? "friendFunctions" : "routines"] ?? this.into.routines).push(routine);
  }

  private isTryBlock({ parametersSpan, initializers }: Routine, body: Span): boolean {
    const between = { start: parametersSpan.end, end: initializers[0]?.start ?? body.start };
    return /\btry\b/.test(this.file.source.slice(between).replace(/\/\/.*|\/\*[\s\S]*?\*\//g, ""));
  }

  private addRoutineModifiers(node: Syntax, { modifiers, attributes }: Declaration): void {
    // The grammar does not take these after every signature, and is then given a stand-in.
    const clause = field(node, "body") ? undefined : /=\s*(default|delete)\s*;$/.exec(this.text.text(node))?.[1];
    if (clause) modifiers.add(clause);
    if (child(node, "pure_virtual_clause") || this.text.text(field(node, "default_value")) === "0")
      modifiers.add("pure");
    if (attributes.some((macro) => macro.endsWith("OVERRIDE"))) modifiers.add("override");
    if (attributes.some((macro) => macro.endsWith("FINAL"))) modifiers.add("final");
  }

  private parameters(list: Syntax | undefined): Parameter[] {
    if (/^\(\s*void\s*\)$/.test(this.text.text(list))) return [];
    return named(list).map((node) => {
      const { name, type } = lowerDeclarator(node, field(node, "declarator"), this.text);
      const annotated = { start: this.blankStart(node.start), end: node.end + 2 };
      return {
        kind: "parameter",
        name: this.text.text(name),
        nameSpan: spanOf(name ?? node),
        span: spanOf(node),
        type,
        optional: /^\s*=/.test(this.file.source.after(node.end)) || node.type === "optional_parameter_declaration",
        modifier: node.type === "variadic_parameter_declaration" ? "params" : undefined,
        attributes: [...this.macrosIn(annotated), ...(this.text.text(node).match(/maybe_unused/) ?? [])],
      };
    });
  }

  private initializer(node: Syntax): Initializer {
    const name = named(node)[0] ?? node;
    const list = child(node, "argument_list", "initializer_list");
    return {
      ...spanOf(node),
      target: lowerTypeName(name, this.text),
      nameSpan: spanOf(name),
      args: this.code.arguments(list),
      argsSpan: spanOf(list ?? node),
    };
  }
}

export function lowerCppFile(path: string, source: SourceText): SourceFile {
  const outline = outlineCpp(source.text);
  const text = new Prepared(outline, CPP);
  return newFile(path, "cpp", source, outline, text, (nodes, into, scope) => {
    const lowering = new SectionLowering(into, text);
    for (const node of nodes) lowering.item(node, { scope, visibility: "public" });
  });
}
