import type { Routine, SourceFile } from "../code/declarations.ts";
import { reachedFrom } from "../flow/calls.ts";
import type { TypeModel } from "../model/type-model.ts";
import type { Span } from "../text/span.ts";
import { hasNamesakeLines } from "./namesake-lines.ts";
import { columnsOf } from "./table.ts";

/** Whether a change can have altered the type's table. One that stays inside ordinary methods cannot. */
export function isTableTouched(type: TypeModel, touches: (file: SourceFile, span: Span) => boolean): boolean {
  const isTouched = ({ file, span }: Pick<Routine, "file" | "span">): boolean => touches(file, span);
  const touched = type.routines.filter(isTouched);
  if (touched.some(hasNamesakeLines)) return true;
  if (type.members.some((each) => each.stored && isTouched(each))) return true;
  if (type.state.length === 0) return touched.some(({ form }) => form === "constructor");
  if (touched.length === 0) return true;
  const runs = columnsOf(type).flatMap(({ traces }) => traces.flatMap((each) => [...reachedFrom(each)]));
  return runs.some(({ routine }) => isTouched(routine));
}
