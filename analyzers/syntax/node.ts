import type { Span } from "../text/span.ts";

/** A tree-sitter node copied out of WebAssembly memory. */
export interface Syntax extends Span {
  type: string;
  field: string | undefined;
  named: boolean;
  /** A parse error lies in this node or below it. */
  faulty: boolean;
  children: Syntax[];
}

export function field(node: Syntax | undefined, name: string): Syntax | undefined {
  return node?.children.find((child) => child.field === name);
}

export function fields(node: Syntax | undefined, name: string): Syntax[] {
  return node?.children.filter((child) => child.field === name) ?? [];
}

export function child(node: Syntax | undefined, ...types: string[]): Syntax | undefined {
  return node?.children.find((candidate) => types.includes(candidate.type));
}

export function children(node: Syntax | undefined, ...types: string[]): Syntax[] {
  return node?.children.filter((candidate) => types.includes(candidate.type)) ?? [];
}

export function named(node: Syntax | undefined): Syntax[] {
  return node?.children.filter((candidate) => candidate.named) ?? [];
}

/** The node that follows a token, such as the value after `=`. */
export function following(node: Syntax | undefined, token: string): Syntax | undefined {
  const index = node?.children.findIndex((candidate) => candidate.type === token) ?? -1;
  return index < 0 ? undefined : node?.children[index + 1];
}

export function descendant(node: Syntax | undefined, type: string): Syntax | undefined {
  if (!node || node.type === type) return node;
  for (const candidate of node.children) {
    const found = descendant(candidate, type);
    if (found) return found;
  }
  return undefined;
}
