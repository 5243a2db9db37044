/** Reads as much of a stranger's YAML as is sound, with a bound on the work. */
import {
  isAlias,
  isCollection,
  isMap,
  isNode,
  isPair,
  isScalar,
  Lexer,
  LineCounter,
  type Node,
  parseDocument,
} from "yaml";

const MAX_CHARACTERS = 1024 * 1024;
/** The parser's time goes by tokens. A line of a list has about six. */
const MAX_TOKENS = 125_000;
const MAX_SALVAGED_TOKENS = 15_000;
/** With every alias written out. */
const MAX_VALUES = 100_000;
const MAX_ALIASES = 1000;
const MAX_DEPTH = 20;
const MAX_REFUSALS = 5;
const MAX_SALVAGED_PIECES = 1000;

export type Mapping = Record<string, unknown>;

export function isMapping(value: unknown): value is Mapping {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Admits texts until they add up to the limits. It gives up after a few that did not fit. */
function allowance(mostTokens: number): (text: string) => boolean {
  let [characters, tokens, refusals] = [MAX_CHARACTERS, mostTokens, MAX_REFUSALS];
  return (text) => {
    if (text.length > characters || refusals === 0) return false;
    let count = 0;
    for (const _ of new Lexer().lex(text)) {
      if (++count <= tokens) continue;
      refusals--;
      return false;
    }
    characters -= text.length;
    tokens -= count;
    return true;
  };
}

/** Finds what the library would take quadratic time to find, or exponential time to expand. */
function checkStructure(root: unknown, lines: LineCounter): void {
  const anchorSizes = new Map<string, number>();
  let aliases = 0;
  const faultAt = (node: Node, fault: string): Error =>
    new Error(`${fault} at line ${lines.linePos(node.range?.[0] ?? 0).line}`);

  function sizeOf(node: unknown, depth: number): number {
    if (isPair(node)) return sizeOf(node.key, depth) + sizeOf(node.value, depth);
    if (!isNode(node)) return 1;
    if (depth > MAX_DEPTH) throw faultAt(node, `Values are nested more than ${MAX_DEPTH} deep`);
    if (isAlias(node)) {
      if (++aliases > MAX_ALIASES) throw faultAt(node, `There are more than ${MAX_ALIASES} aliases`);
      const size = anchorSizes.get(node.source);
      if (size === undefined) throw faultAt(node, "A glob that starts with * needs quotes, or an alias has no anchor,");
      return size;
    }
    const keys = new Set<unknown>();
    for (const { key } of isMap(node) ? node.items : []) {
      if (!isScalar(key)) throw faultAt(node, "A key must be text");
      if (keys.has(key.value)) throw faultAt(key, "A key is repeated");
      keys.add(key.value);
    }
    // An alias inside its own anchor has no end.
    if (node.anchor) anchorSizes.set(node.anchor, Number.POSITIVE_INFINITY);
    let size = 1;
    for (const item of isCollection(node) ? node.items : []) size += sizeOf(item, depth + 1);
    if (size > MAX_VALUES) throw faultAt(node, `Aliases expand to more than ${MAX_VALUES} values`);
    if (node.anchor) anchorSizes.set(node.anchor, size);
    return size;
  }
  sizeOf(root, 0);
}

function parse(text: string): { value?: unknown; fault?: string } {
  const lineCounter = new LineCounter();
  // Every token may be an error, and their stacks would take most of the time.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    const document = parseDocument(text, { merge: true, uniqueKeys: false, prettyErrors: false, lineCounter });
    const [error] = document.errors;
    if (error) {
      const { line, col } = lineCounter.linePos(error.pos[0]);
      const hint = error.code === "BAD_DQ_ESCAPE" ? '. Folders are separated by "/", on Windows too.' : "";
      return { fault: `${error.message.split("\n")[0]?.slice(0, 120)} at line ${line}, column ${col}${hint}` };
    }
    checkStructure(document.contents, lineCounter);
    return { value: document.toJS({ maxAliasCount: -1 }) ?? {} };
  } catch (error) {
    return { fault: (error as Error).message };
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

function joined(earlier: unknown, later: unknown): unknown {
  if (Array.isArray(earlier) && Array.isArray(later)) return [...earlier, ...later];
  return isMapping(earlier) && isMapping(later) ? { ...earlier, ...later } : (later ?? earlier);
}

/** Reads each top-level key of a broken file alone, and each entry alone where the key is broken too. */
function salvage(text: string): Mapping {
  const found = new Map<string, unknown>();
  const admits = allowance(MAX_SALVAGED_TOKENS);
  let pieces = MAX_SALVAGED_PIECES;
  function take(piece: string): boolean {
    if (pieces-- <= 0 || !admits(piece)) return false;
    const { value } = parse(piece);
    if (!isMapping(value)) return false;
    for (const [key, inner] of Object.entries(value)) found.set(key, joined(found.get(key), inner));
    return true;
  }
  const blocks = text.split(/\n(?=[^\s#-]|---)/, MAX_SALVAGED_PIECES);
  // Whole keys go first, so that the entries of a huge one cannot use up their share.
  for (const block of blocks.filter((each) => !take(each))) {
    const [header = "", ...entries] = block.split("\n", MAX_SALVAGED_PIECES);
    if (!/^\w+: *(#|$)/.test(header)) take(header);
    else for (const entry of entries) take(`${header}\n  ${entry.trim()}`);
  }
  return Object.fromEntries(found);
}

/** `problem` continues a sentence that starts with the file's name. */
export function readYaml(text: string): { value: unknown; problem?: string } {
  if (!allowance(MAX_TOKENS)(text))
    return {
      value: salvage(text),
      problem: `is larger than ${MAX_CHARACTERS / 1024 / 1024} MB or ${MAX_TOKENS} YAML tokens.`,
    };
  const { value, fault } = parse(text);
  return fault === undefined ? { value } : { value: salvage(text), problem: `is not valid YAML: ${fault}` };
}
