/** A bug that a small fix mended, and how routines are matched between versions of the code. */
import { only } from "../../../analyzers/collections.ts";
import type { Language } from "../../../analyzers/language.ts";
import { type Outline, type Routine, wordsIn } from "./outline.ts";

export interface Mended {
  kind: string;
  owner: string;
  routine: string;
  /** The member first, then whatever else a comment may call the bug by. */
  names: string[];
  /** Types whose files must be in view for `isIn`, beside the owner. */
  types?: string[];
  /** Whether a version of the code has the bug. */
  isIn(outline: Outline): boolean;
}

export interface Versions {
  before: Outline;
  after: Outline;
  language: Language;
}

type Role = "construct" | "copy" | "reset" | "release" | "other";

export function roleOf({ owner, name, parameters }: Routine): Role {
  const takesOwnType = new RegExp(
    `^(const |in )?(\\w+ :: )*${owner}( < [^&]* >)?( const)?( &&?)?( \\w+)?($| , const [\\w :]*CopyOp)`,
  );
  if (name === owner) return takesOwnType.test(parameters) ? "copy" : "construct";
  if (/^(operator=|swap|(deep|shallow|create)?(clone|copy)(from|to)?|assign)$/i.test(name)) return "copy";
  if (/^(reset|clear)(state|all|data)?$/i.test(name)) return "reset";
  return /^(~|Dispose(Async)?$)/.test(name) ? "release" : "other";
}

/** The routines whose work the language does, or leaves undone, until somebody writes them. */
const IMPLICIT: Partial<Record<Role, (routine: Routine) => boolean>> = {
  construct: ({ parameters }) => parameters === "",
  copy: ({ owner, name }) => name === owner,
  release: () => true,
};

export const mentions = (code: string, name: string): boolean => wordsIn(code).includes(name);

/** A routine's code with that of the type's routines which it calls. */
export function withHelpers({ routines }: Outline, routine: Routine): string {
  const called = new Set(routine.code.match(/(?<!(?<!this )(?:\.|->|new) )\b\w+(?= \()/g));
  if (called.has("this")) called.add(routine.owner);
  const helpers = routines.filter(({ owner, name }) => owner === routine.owner && called.has(name));
  return [routine, ...helpers].map(({ code }) => code).join(" ");
}

const isNamesake = (a: Routine, b: Routine): boolean =>
  a.owner === b.owner && a.name === b.name && roleOf(a) === roleOf(b);

/** A routine of `home` as it is in another version, where it may have other parameters. */
export function counterpart(routine: Routine, home: Outline, other: Outline): Routine | undefined {
  const namesakes = other.routines.filter((each) => isNamesake(each, routine));
  if (namesakes.length === 0 && other.bases.has(routine.owner) && routine.code === "") return routine;
  const taken = home.routines.filter((each) => isNamesake(each, routine)).map(({ parameters }) => parameters);
  return (
    namesakes.find(({ parameters }) => parameters === routine.parameters) ??
    namesakes.find(({ parameters }) => !taken.includes(parameters))
  );
}

/** Each routine that the fix changed, as it was and as it is. */
export function changedRoutines({ before, after }: Versions): [was: Routine, now: Routine][] {
  return after.routines.flatMap((now): [Routine, Routine][] => {
    const namesakes = before.routines.filter((each) => isNamesake(each, now));
    const isImplicit = namesakes.length === 0 && IMPLICIT[roleOf(now)]?.(now);
    const was = isImplicit
      ? { ...now, code: "" }
      : only(namesakes.filter(({ parameters }) => parameters === now.parameters));
    return was && was.code !== now.code ? [[was, now]] : [];
  });
}
