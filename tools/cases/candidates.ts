/** Runs the rules on a case. */
import { Analysis, candidatesIn, type Purpose, type Request } from "../../analyzers/analyze.ts";
import { distinct, type Finding } from "../../analyzers/finding.ts";
import { languageOf } from "../../analyzers/language.ts";
import type { Case, Program } from "./read.ts";

function requestFor(program: Program, { rules }: Case): Request {
  const paths = [...program.keys()];
  const naming = (name: string): string[] =>
    paths.filter((path) => new RegExp(`\\b${name}\\b`).test(program.get(path) ?? ""));
  const sources = { paths: () => paths, read: (path: string) => program.get(path), naming };
  return { sources, targets: paths.filter(languageOf).map((path) => ({ path })), rules };
}

/** The tables of the version before, for a case that has one. */
function purposeOf(tested: Case): Purpose | undefined {
  if (!tested.before) return undefined;
  const request: Request = { ...requestFor(tested.before, tested), purpose: { kind: "head" } };
  const analysis = new Analysis(request);
  const tables = request.targets.flatMap(({ path }) => analysis.target(path)).flatMap(({ table }) => table ?? []);
  const before = Object.fromEntries(tables.map((table) => [table.owner, table]));
  return { kind: "again", owners: Object.keys(before), before };
}

export function candidatesOf(program: Program, tested: Case): Finding[] {
  return distinct(candidatesIn({ ...requestFor(program, tested), purpose: purposeOf(tested) }));
}

export function labelOf({ rule, subject, locations: [{ path, line }] }: Finding): string {
  return `${path}:${line} ${rule} ${subject}`;
}
