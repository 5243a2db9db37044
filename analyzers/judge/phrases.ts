/** The words and places that signals and rules share. */
import type { Routine } from "../code/declarations.ts";
import type { Use } from "../flow/effects.ts";
import { deletes } from "../flow/member-uses.ts";
import type { Copy } from "../table/copies.ts";
import { harmOf } from "../table/exposure.ts";
import { code } from "../text/code-span.ts";
import type { Sign, Spot } from "./signal.ts";

/** `Close()`, the destructor, or a property, at the start of a sentence. */
export function routineName({ form, name }: Routine): string {
  if (form === "destructor" || form === "constructor") return `The ${form}`;
  return form === "initializer" ? `The initializer of ${code(name)}` : code(form === "method" ? `${name}()` : name);
}

export function nameOfCopy({ kind, moves, isWhole, trace: { routine } }: Copy): string {
  if (kind === "constructor" && !isWhole) return "This constructor";
  if (kind === "constructor") return `The ${moves ? "move" : "copy"} constructor`;
  return routine.name === "operator=" ? `The ${moves ? "move" : "copy"} assignment` : routineName(routine);
}

export function verbOfCopy({ kind, moves }: Copy): string {
  return kind === "swap" ? "swap" : moves ? "move" : "copy";
}

/** "`Close()` frees `socket_`" */
export function describeUse(use: Use): string {
  const harm = harmOf(use);
  const verb = harm === "frees" && deletes(use) ? "deletes" : harm;
  return `${routineName(use.trace.routine)} ${verb} ${code(use.binding.name)}`;
}

export function spotOf({ trace, expr }: Pick<Use, "trace" | "expr">, note: string): Spot {
  return { file: trace.file, span: expr, note };
}

export function routineSpot({ file, nameSpan }: Routine, note: string): Spot {
  return { file, span: nameSpan, note };
}

/** "`Close()` frees `socket_`, and nothing has set it by then." */
export function aboutRead(use: Use | undefined, rest: string): Sign | undefined {
  return use && { sentence: `${describeUse(use)}${rest}.`, at: spotOf(use, "read here") };
}
