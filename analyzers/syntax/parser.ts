import { Language as Grammar, Parser, type Tree } from "web-tree-sitter";
import type { Language } from "../language.ts";
import { addressOf, type Cursor, cursorOf } from "./cursor.ts";
import type { Syntax } from "./node.ts";
import { Squeezed } from "./squeezed.ts";

/** Deeper trees count as not understood, so that every later walk may recurse. */
const MAX_DEPTH = 400;
/** A chain of `else if` is flat to its reader, yet each link lies inside the one before. It takes less of the depth. */
const DEPTH_OF_A_LINK = 0.15;
const PAGES_PER_MEGABYTE = 16;
const INITIAL_MEGABYTES = 32;
const MAX_MEGABYTES = 512;

interface Loaded {
  parser: Parser;
  grammar: Grammar;
  named: boolean[];
  cursor: Cursor;
}

/** The WebAssembly that the caller supplies, since nothing here reads a disk. */
export interface WasmSource {
  runtime(): Uint8Array;
  grammar(language: Language): Uint8Array;
}

let runtime: Promise<Cursor> | undefined;
const loading = new Map<Language, Promise<void>>();
const loaded = new Map<Language, Loaded>();

async function start(wasm: WasmSource): Promise<Cursor> {
  const module = {
    wasmBinary: wasm.runtime(),
    wasmMemory: new WebAssembly.Memory({
      initial: INITIAL_MEGABYTES * PAGES_PER_MEGABYTE,
      maximum: MAX_MEGABYTES * PAGES_PER_MEGABYTE,
    }),
    printErr: () => {},
  };
  await Parser.init(module as Parameters<typeof Parser.init>[0]);
  return cursorOf(module);
}

async function load(language: Language, wasm: WasmSource): Promise<void> {
  runtime ??= start(wasm);
  const cursor = await runtime;
  const grammar = await Grammar.load(wasm.grammar(language));
  const named = Array.from({ length: grammar.nodeTypeCount }, (_, id) => grammar.nodeTypeIsNamed(id));
  loaded.set(language, { parser: new Parser().setLanguage(grammar), grammar, named, cursor });
}

export async function loadGrammar(language: Language, wasm: WasmSource): Promise<void> {
  if (!loading.has(language)) loading.set(language, load(language, wasm));
  await loading.get(language);
}

/** Parses a fragment whose first character stands at `offset` in its file. Nothing where it is too deep. */
export function parseFragment(language: Language, text: string, offset: number): Syntax | undefined {
  const tools = loaded.get(language);
  if (!tools) throw new Error(`The ${language} grammar is not loaded`);
  const squeezed = new Squeezed(text, offset);
  const tree = tools.parser.parse(squeezed.text);
  if (!tree) return undefined;
  try {
    return copyTree(tree, tools, squeezed);
  } finally {
    tree.delete();
  }
}

function copyTree(tree: Tree, { grammar, named, cursor }: Loaded, squeezed: Squeezed): Syntax | undefined {
  const hasError = tree.rootNode.hasError;
  const address = addressOf(tree);
  let tooDeep = false;

  function copy(depth: number): Syntax {
    const id = cursor.typeId(address);
    const type = grammar.types[id] || "ERROR";
    const node: Syntax = {
      type,
      field: grammar.fields[cursor.fieldId(address)] ?? undefined,
      named: named[id] ?? true,
      start: squeezed.offsetOf(cursor.start(address)),
      end: 0,
      faulty: hasError && (type === "ERROR" || cursor.isMissing(address) === 1),
      children: [],
    };
    const isLink =
      type === "else_clause" || (type === "if_statement" && (node.field ?? "alternative") === "alternative");
    if (depth > MAX_DEPTH) tooDeep = true;
    else if (node.named && cursor.toFirstChild(address)) {
      do {
        const child = copy(depth + (isLink ? DEPTH_OF_A_LINK : 1));
        node.children.push(child);
        node.faulty ||= child.faulty;
      } while (cursor.toNextSibling(address));
      cursor.toParent(address);
    }
    node.end = squeezed.offsetOf(cursor.end(address));
    return node;
  }

  cursor.toRoot(address);
  cursor.open(address);
  try {
    const root = copy(0);
    root.faulty ||= hasError;
    return tooDeep ? undefined : root;
  } finally {
    cursor.close(address);
  }
}
