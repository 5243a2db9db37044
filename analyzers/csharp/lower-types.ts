import { namedType, type TypeRef, UNKNOWN_TYPE } from "../code/code.ts";
import { canonicalName } from "../code/names.ts";
import { child, field, named, type Syntax } from "../syntax/node.ts";
import type { Prepared } from "../syntax/prepared.ts";

export function identifier(node: Syntax | undefined, text: Prepared): string {
  return canonicalName(text.text(node));
}

export function lowerType(node: Syntax | undefined, text: Prepared): TypeRef {
  if (!node) return UNKNOWN_TYPE;
  const inner = (): TypeRef => lowerType(field(node, "type"), text);
  switch (node.type) {
    case "predefined_type":
      return namedType([text.text(node)], [], true);
    case "generic_name": {
      const list = child(node, "type_argument_list");
      const given = named(list).map((argument) => lowerType(argument, text));
      // `typeof(Map<,>)` leaves its arguments out.
      const args =
        given.length > 0
          ? given
          : text
              .text(list)
              .split(",")
              .map(() => UNKNOWN_TYPE);
      return namedType([identifier(named(node)[0], text)], args);
    }
    case "qualified_name": {
      const name = lowerType(field(node, "name"), text);
      return namedType([...lowerType(field(node, "qualifier"), text).path, ...name.path], name.args);
    }
    case "alias_qualified_name":
      return lowerType(field(node, "name"), text);
    case "nullable_type":
      return { ...inner(), nullable: true };
    case "array_type":
    case "pointer_type": {
      const element = inner();
      const isArray = node.type === "array_type";
      return {
        ...element,
        shape: isArray ? "array" : "pointer",
        key: element.key + (isArray ? "[]" : "*"),
        nullable: false,
      };
    }
    case "ref_type":
    case "scoped_type":
      return { ...inner(), shape: "reference" };
    default:
      return namedType([identifier(node, text).replace(/\s+/g, " ")]);
  }
}
