/** What the analysis of a target read, and what it could not. */
import type { Routine } from "./code/declarations.ts";
import type { TypeModel } from "./model/type-model.ts";

/** A touched type or constructor that was not understood. */
export interface Gap {
  path: string;
  line: number;
  endLine: number;
  name: string;
  reason: string;
}

export interface Coverage {
  path: string;
  types: number;
  constructors: number;
  gaps: Gap[];
}

export function newCoverage(path: string): Coverage {
  return { path, types: 0, constructors: 0, gaps: [] };
}

function gapAt({ file, span }: Pick<Routine, "file" | "span">, name: string): Gap {
  const { path, source } = file;
  return { path, line: source.lineAt(span.start), endLine: source.lastLineOf(span), name, reason: "does not parse" };
}

/** Records a touched type. */
export function cover(coverage: Coverage, type: TypeModel): void {
  if (type.faulty) {
    coverage.gaps.push(gapAt(type.declaration, type.qualifiedName));
    return;
  }
  coverage.types++;
  for (const routine of type.constructors.filter(({ bodySpan, primary }) => bodySpan || primary)) {
    if (routine.faulty || !routine.body()) coverage.gaps.push(gapAt(routine, `${type.qualifiedName}.${routine.name}`));
    else coverage.constructors++;
  }
}
