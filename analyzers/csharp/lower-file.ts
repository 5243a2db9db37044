import { addMember, addType, type Into, innerScope, newFile, newRoutine } from "../code/build.ts";
import { namedType, stmt, type TypeRef } from "../code/code.ts";
import type {
  Declaration,
  Initializer,
  Member,
  Parameter,
  Routine,
  Section,
  SourceFile,
  TypeDeclaration,
  Visibility,
} from "../code/declarations.ts";
import { lazy } from "../collections.ts";
import type { Dialect } from "../syntax/mending/stand-ins.ts";
import { child, children, field, following, named, type Syntax } from "../syntax/node.ts";
import { Prepared } from "../syntax/prepared.ts";
import type { SourceText } from "../text/source-text.ts";
import { type Span, spanOf } from "../text/span.ts";
import { lexCSharp } from "./lexer.ts";
import { CodeLowering, typeReturns } from "./lower-code.ts";
import { identifier, lowerType } from "./lower-types.ts";
import { outlineCSharp } from "./scanner.ts";

const CSHARP: Dialect = {
  language: "csharp",
  lex: lexCSharp,
  body: ["class C{async void M(){", "}}"],
  type: ["class C{", "}"],
};

const TYPE_FORMS: Record<string, TypeDeclaration["form"]> = {
  class_declaration: "class",
  record_declaration: "class",
  struct_declaration: "struct",
  interface_declaration: "interface",
  enum_declaration: "enum",
};
const VISIBILITIES: Visibility[] = ["public", "protected", "internal", "private"];

/** Lowers the declarations in one section of a C# file. */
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

  private attributes(node: Syntax): string[] {
    return children(node, "attribute_list")
      .flatMap((list) => children(list, "attribute"))
      .map((attribute) => lowerType(field(attribute, "name"), this.text).name.replace(/Attribute$/, ""));
  }

  private declared(node: Syntax, name: Syntax | undefined, fallback: Visibility = "private"): Declaration {
    const modifiers = new Set(children(node, "modifier").map((modifier) => this.text.text(modifier)));
    if (child(node, "explicit_interface_specifier")) modifiers.add("explicit");
    return {
      file: this.file,
      name: identifier(name, this.text),
      nameSpan: spanOf(name ?? node),
      span: spanOf(node),
      visibility: VISIBILITIES.find((visibility) => modifiers.has(visibility)) ?? fallback,
      modifiers,
      attributes: this.attributes(node),
    };
  }

  type(node: Syntax, scope: string[], faulty: boolean): void {
    const form = TYPE_FORMS[node.type];
    if (!form) return;
    const body = field(node, "body");
    const bases = named(child(node, "base_list")).filter((base) => base.type !== "argument_list");
    const type = addType(this.into, {
      ...this.declared(node, field(node, "name"), "internal"),
      form: child(node, "struct") ? "struct" : form,
      scope,
      typeParameters: named(child(node, "type_parameter_list")).map((each) => this.text.text(field(each, "name"))),
      bases: bases.map((base) => ({ type: this.baseType(base), span: spanOf(base), isVirtual: false })),
      bodySpan: body && spanOf(body),
      faulty: faulty || node.children.some((part) => part.faulty && part !== body) || !!body?.children.at(-1)?.faulty,
    });
    if (node.type === "record_declaration") type.modifiers.add("record");
    if (child(node, "parameter_list")) this.primaryConstructor(node, type);
    if (form !== "enum") for (const item of named(body)) this.item(item, type);
  }

  private baseType(base: Syntax): TypeRef {
    return lowerType(base.type === "primary_constructor_base_type" ? field(base, "type") : base, this.text);
  }

  private primaryConstructor(node: Syntax, type: TypeDeclaration): void {
    const list = child(node, "parameter_list") ?? node;
    const bases = child(node, "base_list");
    const args = child(child(bases, "primary_constructor_base_type") ?? bases, "argument_list");
    const body = stmt("block", list, { statements: [] });
    const declared = { file: this.file, name: type.name, nameSpan: type.nameSpan, visibility: "public" as const };
    const routine = newRoutine({
      ...declared,
      span: spanOf(type.nameSpan, args ?? list),
      modifiers: new Set(),
      attributes: [],
      form: "constructor",
      scope: innerScope(type),
      parameters: this.parameters(list),
      parametersSpan: spanOf(list),
      initializers: args ? [this.initializer("base", args, args)] : [],
      body: () => body,
      primary: true,
    });
    type.routines.push(routine);
    if (!type.modifiers.has("record")) return;
    for (const { name, nameSpan, span, type: memberType } of routine.parameters) {
      const property = { name, nameSpan, span, type: memberType, modifiers: new Set<string>(), attributes: [] };
      addMember(type, { ...declared, ...property, form: "property", positional: true });
    }
  }

  private item(node: Syntax, owner: TypeDeclaration): void {
    if (TYPE_FORMS[node.type]) {
      this.type(node, innerScope(owner), false);
      return;
    }
    if (node.faulty && !node.type.endsWith("method_declaration")) owner.faulty = true;
    if (node.type.endsWith("field_declaration")) this.fields(node, owner);
    else if (/^(property|event|indexer)_declaration$/.test(node.type)) this.property(node, owner);
    else if (/(method|structor|operator)_declaration$/.test(node.type)) this.method(node, owner);
  }

  private initialValue(node: Syntax, type: TypeRef): Member["value"] {
    const given = following(node, "=");
    const value = given && this.code.expression(given, node);
    if (value?.kind === "create") value.type ??= type;
    return value;
  }

  private fields(node: Syntax, owner: TypeDeclaration): void {
    const declaration = child(node, "variable_declaration");
    const type = lowerType(field(declaration, "type"), this.text);
    const declarators = children(declaration, "variable_declarator");
    for (const declarator of declarators) {
      addMember(owner, {
        ...this.declared(node, field(declarator, "name")),
        form: node.type === "field_declaration" ? "field" : "event",
        type,
        value: this.initialValue(declarator, type),
        sharesDeclaration: declarators.length > 1,
      });
    }
  }

  private property(node: Syntax, owner: TypeDeclaration): void {
    const type = lowerType(field(node, "type"), this.text);
    const list = field(node, "accessors");
    const declared = this.declared(
      node,
      field(node, "name") ?? child(node, "this"),
      owner.form === "interface" ? "public" : "private",
    );
    const form = node.type === "event_declaration" ? "event" : "property";
    const value = this.initialValue(node, type);
    const member = addMember(owner, { ...declared, form, type, value, declaratorEnd: list?.end ?? node.end });
    const indexes = this.parameters(field(node, "parameters"));
    if (!list)
      member.getter = this.accessor(node, child(node, "arrow_expression_clause"), "get", member, owner, indexes);
    for (const accessor of children(list, "accessor_declaration")) {
      const keyword = this.text.text(field(accessor, "name"));
      const routine = this.accessor(accessor, field(accessor, "body"), keyword, member, owner, indexes);
      if (keyword === "get") member.getter = routine;
      else if (form === "property") member.setter = routine;
    }
    const accessors = [member.getter, member.setter].flatMap((accessor) => accessor ?? []);
    const hasStorage = accessors.some(
      ({ bodySpan }) => !bodySpan || /(?<![.@\w])field\b/.test(this.text.text(bodySpan)),
    );
    const isDeclaredOnly = ["abstract", "extern", "partial"].some((modifier) => member.modifiers.has(modifier));
    member.stored = hasStorage && !isDeclaredOnly && owner.form !== "interface";
  }

  private accessor(
    node: Syntax,
    body: Syntax | undefined,
    keyword: string,
    member: Member,
    owner: TypeDeclaration,
    indexes: Parameter[],
  ): Routine {
    const own = this.declared(node, field(node, "name"), member.visibility);
    const implicit = {
      nameSpan: own.nameSpan,
      span: own.nameSpan,
      optional: false,
      modifier: undefined,
      attributes: [],
    };
    const value: Parameter = { kind: "parameter", name: "value", type: member.type, ...implicit };
    const routine = newRoutine({
      ...own,
      ...this.body(body, keyword === "get" ? member.type : undefined),
      name: member.name,
      modifiers: new Set([...member.modifiers, keyword]),
      form: keyword === "get" ? "getter" : "setter",
      scope: innerScope(owner),
      parameters: keyword === "get" ? indexes : [...indexes, value],
      returnType: keyword === "get" ? member.type : undefined,
      member,
    });
    owner.routines.push(routine);
    return routine;
  }

  private body(node: Syntax | undefined, result: TypeRef | undefined): Partial<Routine> {
    if (!node) return {};
    const bodySpan = spanOf(node);
    if (node.type === "block")
      return { bodySpan, body: lazy(() => typeReturns(this.code.parseBody(bodySpan), result)) };
    const body = node.faulty ? undefined : typeReturns(this.code.arrowBody(node, result !== undefined), result);
    return { bodySpan, body: () => body };
  }

  private method(node: Syntax, owner: TypeDeclaration): void {
    const declared = this.declared(node, field(node, "name") ?? child(node, "operator"));
    const isConstructor = node.type === "constructor_declaration" && declared.name === owner.name;
    const returns = field(node, "returns") ?? field(node, "type");
    const returnType = returns && lowerType(returns, this.text);
    const result = (declared.modifiers.has("async") && returnType?.args[0]) || returnType;
    const list = field(node, "parameters");
    const chain = child(node, "constructor_initializer");
    const args = child(chain, "argument_list");
    owner.routines.push(
      newRoutine({
        ...declared,
        ...this.body(field(node, "body"), result?.name === "void" ? undefined : result),
        form: isConstructor ? "constructor" : node.type === "destructor_declaration" ? "destructor" : "method",
        scope: innerScope(owner),
        parameters: this.parameters(list),
        parametersSpan: spanOf(list ?? node),
        returnType,
        initializers: args
          ? [this.initializer(child(chain, "this") ? "this" : "base", child(chain, "this", "base") ?? args, args)]
          : [],
        faulty: node.faulty,
      }),
    );
  }

  private initializer(target: "this" | "base", name: Syntax, args: Syntax): Initializer {
    const call = { args: this.code.arguments(args), argsSpan: spanOf(args) };
    return { ...spanOf(name, args), target: namedType([target]), nameSpan: spanOf(name), ...call };
  }

  private parameters(list: Syntax | undefined): Parameter[] {
    // The grammar gives a `params` parameter no node: its type and name hang on the list itself.
    const variadic = list && child(list, "params") ? [list] : [];
    return [...children(list, "parameter"), ...variadic].map((node) => {
      const name = field(node, "name") ?? node;
      return {
        kind: "parameter",
        name: identifier(name, this.text),
        nameSpan: spanOf(name),
        span: node === list ? spanOf(child(list, "params") ?? name, name) : spanOf(node),
        type: lowerType(field(node, "type"), this.text),
        optional: node === list || child(node, "=") !== undefined,
        modifier: node === list ? "params" : this.text.text(child(node, "modifier")) || undefined,
        attributes: this.attributes(node),
      };
    });
  }
}

function topLevel(file: SourceFile, span: Span, text: Prepared): Section {
  const declared = { file, name: "Main", nameSpan: { ...span, end: span.start }, span, attributes: [] };
  const body = lazy(() => new CodeLowering(text).parseBody(span));
  const code = { bodySpan: span, body, modifiers: new Set(["static"]) };
  const main = newRoutine({ ...declared, ...code, form: "method", scope: [], visibility: "private" });
  return { ...span, size: 1, contents: () => ({ types: [], aliases: [], routines: [main] }) };
}

export function lowerCSharpFile(path: string, source: SourceText): SourceFile {
  const { outline, statements } = outlineCSharp(source.text);
  const text = new Prepared(outline, CSHARP);
  const file = newFile(path, "csharp", source, outline, text, (nodes, into, scope) => {
    const lowering = new SectionLowering(into, text);
    for (const node of nodes) lowering.type(node, scope, nodes.length > 1);
  });
  if (statements) file.sections.push(topLevel(file, statements, text));
  return file;
}
