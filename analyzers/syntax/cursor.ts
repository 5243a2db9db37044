/**
 * Walks a tree by the runtime's own functions. The cursor lies in a buffer of the runtime's, and the library's class
 * copies it in and out for every call, which took a tenth of a review.
 */
import type { Tree } from "web-tree-sitter";

const FUNCTIONS = {
  toRoot: "_ts_tree_root_node_wasm",
  open: "_ts_tree_cursor_new_wasm",
  close: "_ts_tree_cursor_delete_wasm",
  toFirstChild: "_ts_tree_cursor_goto_first_child_wasm",
  toNextSibling: "_ts_tree_cursor_goto_next_sibling_wasm",
  toParent: "_ts_tree_cursor_goto_parent_wasm",
  typeId: "_ts_tree_cursor_current_node_type_id_wasm",
  fieldId: "_ts_tree_cursor_current_field_id_wasm",
  isMissing: "_ts_tree_cursor_current_node_is_missing_wasm",
  start: "_ts_tree_cursor_start_index_wasm",
  end: "_ts_tree_cursor_end_index_wasm",
} as const;

/** Each takes a tree's address. From `toRoot` to `close`, nothing else of the library may be called. */
export type Cursor = Record<keyof typeof FUNCTIONS, (tree: number) => number>;

/** `runtime` is the object that was given to `Parser.init`, which adds its functions to it. */
export function cursorOf(runtime: Record<string, unknown>): Cursor {
  const entries = Object.entries(FUNCTIONS).map(([name, exported]) => {
    if (typeof runtime[exported] !== "function") throw new Error(`This web-tree-sitter has no ${exported}`);
    return [name, runtime[exported]];
  });
  return Object.fromEntries(entries);
}

export function addressOf(tree: Tree): number {
  return (tree as unknown as [number])[0];
}
