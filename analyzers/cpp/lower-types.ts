import { namedType, type TypeRef, UNKNOWN_TYPE } from "../code/code.ts";
import { children, field, named, type Syntax } from "../syntax/node.ts";
import type { Prepared } from "../syntax/prepared.ts";

export interface Declared {
  /** Absent for an unnamed parameter. */
  name: Syntax | undefined;
  type: TypeRef;
  /** The function declarator, where a function is declared. */
  signature: Syntax | undefined;
}

function squeeze(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

/** The type that a name, template or keyword spells. */
export function lowerTypeName(node: Syntax | undefined, text: Prepared): TypeRef {
  if (!node) return UNKNOWN_TYPE;
  switch (node.type) {
    case "primitive_type":
    case "sized_type_specifier":
      return namedType([squeeze(text.text(node))], [], true);
    case "type_descriptor":
      return lowerDeclarator(node, field(node, "declarator"), text).type;
    case "qualified_identifier": {
      const scope = field(node, "scope");
      const name = lowerTypeName(field(node, "name"), text);
      return namedType([...(scope ? lowerTypeName(scope, text).path : []), ...name.path], name.args);
    }
    case "template_type":
    case "template_function":
    case "template_method": {
      const args = named(field(node, "arguments")).map((argument) => lowerTypeName(argument, text));
      return namedType([text.text(field(node, "name"))], args);
    }
    case "decltype": {
      const type = namedType([squeeze(text.text(node))]);
      return /^decltype ?\( ?&[\w: ]+\)$/.test(type.name) ? { ...type, shape: "pointer" } : type;
    }
    // The grammar reads the `Key()` of `function<Key()>` as a type in one place and as a call in another.
    case "call_expression":
    case "dependent_type":
    case "dependent_name":
      return lowerTypeName(named(node)[0], text);
    case "enum_specifier":
      return field(node, "name") ? lowerTypeName(field(node, "name"), text) : namedType(["enum"], [], true);
    case "class_specifier":
    case "struct_specifier":
    case "union_specifier":
      return lowerTypeName(field(node, "name"), text);
    default:
      return namedType([squeeze(text.text(node))]);
  }
}

function isConst(node: Syntax, text: Prepared): boolean {
  return children(node, "type_qualifier").some((qualifier) => /^const(expr)?$/.test(text.text(qualifier)));
}

/** Applies a declarator's `*`, `&`, `[]` and `()` to the type of its declaration. */
export function lowerDeclarator(
  declaration: Syntax,
  declarator: Syntax | undefined,
  text: Prepared,
  typeName = field(declaration, "type"),
): Declared {
  let type: TypeRef = { ...lowerTypeName(typeName, text), constant: isConst(declaration, text) };
  let signature: Syntax | undefined;
  let node = declarator;
  while (node?.type.endsWith("_declarator") && node.type !== "structured_binding_declarator") {
    const form = node.type.replace(/^abstract_|_declarator$/g, "");
    if (form === "function") signature = node;
    else if (form === "pointer" || form === "array" || form === "reference") {
      signature = undefined;
      if (form === "pointer")
        type = {
          ...type,
          shape: form,
          key: `${type.key}*`,
          pointsToConst: type.constant,
          constant: isConst(node, text),
        };
      else if (form === "array") type = { ...type, shape: form, key: `${type.key}[]` };
      else type = { ...type, shape: node.children[0]?.type === "&&" ? "rvalue" : "reference" };
    }
    const wrapsOne = ["reference", "parenthesized", "attributed", "variadic"].includes(form);
    node = wrapsOne ? named(node).find((inner) => !inner.type.includes("_modifier")) : field(node, "declarator");
  }
  return { name: node, type, signature };
}
