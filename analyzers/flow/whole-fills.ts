/** Where a routine has given every part of a C++ array or plain struct a value. A write to one part shows less. */
import type { Expr } from "../code/code.ts";
import type { Member } from "../code/declarations.ts";
import { isZero, lastName, someAround, someWithin } from "../code/expressions.ts";
import { only } from "../collections.ts";
import { COPIES_BYTES, SETS_BYTES } from "../cpp/library.ts";
import { contains } from "../text/span.ts";
import { guardsOf, isUnconditional } from "./graph.ts";
import type { Access, Trace } from "./trace.ts";

/** With more elements than this, nobody writes them out. */
const MAX_LISTED = 64;

/** As the declaration spells it. Nothing for an array of arrays. */
function lengthOf({ type, file, nameSpan, declaratorEnd }: Member): string | undefined {
  if (type.shape !== "array") return type.name === "array" ? type.args[1]?.name : undefined;
  return /^\s*\[([^\]]+)\]$/.exec(file.source.slice({ start: nameSpan.end, end: declaratorEnd }))?.[1]?.trim();
}

/** The `[0]` or `.x` of a plain assignment to one part. */
function partStored({ expr }: Access): Expr | undefined {
  const part = expr.parent;
  const isPart = (part?.kind === "index" || part?.kind === "member") && part.object === expr;
  const store = isPart ? part.parent : undefined;
  return store?.kind === "assign" && store.operator === "=" && store.target === part ? part : undefined;
}

/** `cells.fill(0)`, `std::fill(cells.begin(), cells.end(), 0)`, or `memset(cells, 0, sizeof cells)`. */
function isFilledByCall(trace: Trace, member: Member, { expr }: Access): boolean {
  const isMeasure = (node: Expr): boolean =>
    node.kind === "unevaluated" &&
    node.operands.some((each) => trace.bindingOf(each) === member || lastName(each) === member.type.name);
  const isEnd = (node: Expr): boolean => node.kind === "call" && lastName(node.callee) === "end";
  return someAround(expr, (call) => {
    if (call.kind !== "call") return false;
    const [name = "", [first, second], last] = [lastName(call.callee), call.args, call.args.at(-1)];
    if (call.callee === expr.parent) return name === "fill";
    if (!first || !contains(first, expr)) return false;
    if (name === "fill") return !!second && someWithin(second.value, isEnd);
    return (SETS_BYTES.has(name) || COPIES_BYTES.has(name)) && !!last && isMeasure(last.value);
  });
}

/** The counter's test in `for (int i = 0; i < LENGTH; ++i) cells[i] = 0;`, which stands for the whole loop. */
function countingTest(trace: Trace, member: Member, access: Access): Access | undefined {
  const part = partStored(access);
  const counter = part?.kind === "index" ? trace.bindingOf(only(part.indexes)) : undefined;
  const test = guardsOf(access)[0]?.test;
  if (counter?.kind !== "local" || !counter.value || !isZero(counter.value)) return undefined;
  const isUpToLength = test?.kind === "binary" && test.operator === "<" && trace.text(test.right) === lengthOf(member);
  const steps = trace.accessesOf(counter).filter(({ mode }) => mode === "update" || mode === "write");
  const step = only(steps)?.expr.parent;
  const visitsEach = isUpToLength && step?.kind === "unary" && step.operator === "++";
  return visitsEach ? trace.accessesOf(counter).find(({ expr }) => expr === test.left) : undefined;
}

function partsOf(trace: Trace, member: Member): string[] {
  const length = Number(lengthOf(member));
  if (length <= MAX_LISTED) return Array.from({ length }, (_, index) => String(index));
  return member.type.shape === "value" ? (trace.resolve(member.type).model?.state.map(({ name }) => name) ?? []) : [];
}

/** The last of a run of stores that names every element or field. */
function lastOfAllParts(trace: Trace, member: Member): Access | undefined {
  const stores = trace.accessesOf(member).filter((each) => isUnconditional(each) && partStored(each));
  const nameOf = (part: Expr | undefined): string | undefined =>
    part?.kind === "index" ? part.indexes.map((each) => trace.text(each)).join() : lastName(part);
  const stored = new Set(stores.map((each) => nameOf(partStored(each))));
  const parts = stores.length > 0 ? partsOf(trace, member) : [];
  return parts.length > 0 && parts.every((part) => stored.has(part)) ? stores.at(-1) : undefined;
}

export function wholeFillsOf(trace: Trace, member: Member): Access[] {
  if (trace.file.language !== "cpp" || member.type.shape === "pointer") return [];
  const fills = trace
    .accessesOf(member)
    .filter(({ mode, deferred }) => mode !== "mention" && !deferred)
    .flatMap((each) => (isFilledByCall(trace, member, each) ? each : (countingTest(trace, member, each) ?? [])));
  return fills.concat(lastOfAllParts(trace, member) ?? []);
}
