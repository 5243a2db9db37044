/** Bugs that were mended by adding what had been left out. */
import { plainName } from "../../../analyzers/code/names.ts";
import type { Language } from "../../../analyzers/language.ts";
import { mappings } from "./mappings.ts";
import { changedRoutines, counterpart, type Mended, mentions, roleOf, type Versions, withHelpers } from "./mended.ts";
import { type Field, fieldOf, type Outline, parameterNames, type Routine, wordsIn } from "./outline.ts";

const SCALAR = /\*$|\b(bool|char|short|int|long|float|double|unsigned|\w+_t|u?int\d+|[us]\d\d?)$/i;
const CLASS = /(?<!atomic )<|string|\bQ[A-Z]\w+$|ptr$|ref$/i;
const PLAIN_VALUE = /^[({]? ?(- )?(\d[\w.]*|true|false|nullptr|(\w+ :: )*[A-Z][A-Z_\d]+|(\w+ :: )+\w+) ?[)}]?$/;
const SELF_TEST = /this [=!]= (&|std :: addressof)|& \w+ [=!]= this/;

function valueGiven(code: string, name: string): string | undefined {
  const entry = new RegExp(`^[^;]*?[:,] ${name} [({] ?(.*?) ?[)}] [,{]`);
  const store = new RegExp(`[;{}] (?:this (?:\\.|->) )?${name} = (.*?) ;`);
  return (store.exec(code) ?? entry.exec(code))?.[1] ?? (code.includes(`memset ( ${name} `) ? "0" : undefined);
}

/** Without a value it holds garbage, or in C# a null where an object is meant. */
function needsValue({ type }: Field, value: string, language: Language): boolean {
  if (language === "csharp") return /^new\b/.test(value);
  return SCALAR.test(type) ? !CLASS.test(type) || type.endsWith("*") : PLAIN_VALUE.test(value) && !CLASS.test(type);
}

function releases(code: string, name: string, language: Language): boolean {
  const byFunction = `(delete( \\[ \\])?|(free|close|delete|destroy|release)\\w* \\() (this -> )?${name}\\b`;
  const byMethod = `\\b${name} (\\? ?)?(\\.|->) (dispose\\w*|close|release) `;
  const byLoop = `(${name} \\. begin |(:|in) ${name} (\\. values )?\\))[^}]*\\b(delete|dispose) `;
  const ways = language === "cpp" ? [byFunction, byMethod, byLoop] : [byMethod, byLoop];
  return new RegExp(ways.join("|"), "i").test(code);
}

/** The kind of bug that it was to leave a member out of a routine, going by what the routine now does with it. */
function kindOfHole(field: Field, was: Routine, now: Routine, language: Language): [string, ...string[]] | undefined {
  const { name } = field;
  const value = valueGiven(now.code, name);
  switch (roleOf(now)) {
    case "construct": {
      const unused = parameterNames(was).filter((parameter) => !mentions(was.code, parameter));
      const stored = unused.find((parameter) => mentions(value ?? "", parameter));
      if (stored) return ["store", stored];
      return value !== undefined && !field.value && needsValue(field, value, language) ? ["unset"] : undefined;
    }
    case "copy": {
      if (was.code === "") return field.type.endsWith("*") && /^new\b/.test(value ?? "") ? ["ownership"] : undefined;
      const alike = wordsIn(now.code).filter((word) => plainName(word.replace(/^[gs]et/i, "")) === plainName(name));
      if (alike.length > 1) return ["copy"];
      return value !== undefined && now.name === now.owner && !field.value && needsValue(field, value, language)
        ? ["unset"]
        : undefined;
    }
    case "reset":
      return value !== undefined || new RegExp(`\\b${name} (\\? )?\\. (clear|reset) `, "i").test(now.code)
        ? ["reset"]
        : undefined;
    case "release":
      return releases(now.code, name, language) ? ["release"] : undefined;
    default:
      return undefined;
  }
}

function* holes(was: Routine, now: Routine, { before, language }: Versions): Iterable<Mended> {
  const { owner } = was;
  for (const name of new Set(wordsIn(now.code))) {
    const field = fieldOf(before, owner, name);
    const [kind, ...parameters] = (field && !mentions(was.code, name) && kindOfHole(field, was, now, language)) || [];
    if (!kind) continue;
    const isIn = (outline: Outline): boolean => {
      const [routine, member] = [counterpart(was, before, outline), fieldOf(outline, owner, name)];
      if (!routine || !member || (kind === "unset" && member.value)) return false;
      return (
        !mentions(withHelpers(outline, routine), name) && parameters.every((each) => mentions(routine.parameters, each))
      );
    };
    yield { kind, owner, routine: was.name, names: [...new Set([name, ...parameters])], isIn };
  }
}

/** A copy that gained a call of its base's, or a test for self-assignment. */
function* copyDuties(was: Routine, now: Routine, { before }: Versions): Iterable<Mended> {
  const [source] = parameterNames(now);
  if (roleOf(now) !== "copy" || !source || was.code === "") return;
  const { owner, name } = was;
  const lacks =
    (duty: RegExp, base?: string) =>
    (outline: Outline): boolean => {
      const routine = counterpart(was, before, outline);
      return !!routine && !duty.test(routine.code) && (!base || mentions(outline.bases.get(owner) ?? "", base));
    };
  for (const base of wordsIn(before.bases.get(owner) ?? "")) {
    const copiesBase = new RegExp(
      `\\b(${base}( < [^()]* >)?( :: (operator =|${name}))?|base( \\. ${name})?) \\( (?!\\))`,
    );
    if (copiesBase.test(now.code) && now.code.split(source).length > was.code.split(source).length)
      yield { kind: "base", owner, routine: name, names: [base], isIn: lacks(copiesBase, base) };
  }
  if (name === "operator=" && SELF_TEST.test(now.code))
    yield { kind: "self-assignment", owner, routine: name, names: [name], isIn: lacks(SELF_TEST) };
}

function* unsubscriptions(was: Routine, now: Routine, { before }: Versions): Iterable<Mended> {
  if (roleOf(now) !== "release") return;
  const { owner } = was;
  for (const [, holder = "", event = "", handler = ""] of now.code.matchAll(
    /(\w+) \. (\w+) - ?= (?:this \. )?(\w+) ;/g,
  )) {
    const does = (sign: string): RegExp => new RegExp(`\\. ${event} \\${sign} ?= (this \\. )?${handler} ;`);
    const isIn = (outline: Outline): boolean => {
      const routine = counterpart(was, before, outline);
      const subscribes = outline.routines.some((each) => each.owner === owner && does("+").test(each.code));
      return !!routine && subscribes && !does("-").test(withHelpers(outline, routine));
    };
    yield { kind: "release", owner, routine: was.name, names: [event, handler, holder], isIn };
  }
}

function* defaults({ before, after, language }: Versions): Iterable<Mended> {
  for (const field of after.fields) {
    const { owner, name, value, type } = field;
    if (value === undefined || fieldOf(before, owner, name)?.type !== type || !needsValue(field, value, language))
      continue;
    const isIn = (outline: Outline): boolean => {
      const member = fieldOf(outline, owner, name);
      const constructors = outline.routines.filter((routine) => routine.owner === owner && routine.name === owner);
      const isSet = constructors.length > 0 && constructors.every((each) => mentions(withHelpers(outline, each), name));
      return !!member && member.value === undefined && !isSet;
    };
    yield { kind: "unset", owner, routine: "", names: [name], isIn };
  }
}

/** What was left out. Only those for which `isIn` holds before the fix are bugs. */
export function omissionsMended(versions: Versions): Mended[] {
  const inRoutines = changedRoutines(versions).flatMap(([was, now]) =>
    [holes, copyDuties, unsubscriptions, mappings].flatMap((find) => [...find(was, now, versions)]),
  );
  return [...inRoutines, ...defaults(versions)];
}
