/** What a small fix mended, told from the code before and after it. */
import { plainName } from "../../../analyzers/code/names.ts";
import { only } from "../../../analyzers/collections.ts";
import type { Language } from "../../../analyzers/language.ts";
import { type Field, fieldOf, type Outline, parameterNames, type Routine, wordsIn } from "./outline.ts";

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

const SCALAR = /\*$|\b(bool|char|short|int|long|float|double|unsigned|\w+_t|u?int\d+|[us]\d\d?)$/i;
const CLASS = /(?<!atomic )<|string|\bQ[A-Z]\w+$|ptr$|ref$/i;
const PLAIN_VALUE = /^[({]? ?(- )?(\d[\w.]*|true|false|nullptr|(\w+ :: )*[A-Z][A-Z_\d]+|(\w+ :: )+\w+) ?[)}]?$/;
const SELF_TEST = /this [=!]= (&|std :: addressof)|& \w+ [=!]= this/;
const MIN_ENTRIES_OF_A_MAPPING = 3;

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

const mentions = (code: string, name: string): boolean => wordsIn(code).includes(name);

/** A routine's code with that of the type's routines which it calls. */
function withHelpers({ routines }: Outline, routine: Routine): string {
  const called = new Set(routine.code.match(/(?<!(?<!this )(?:\.|->|new) )\b\w+(?= \()/g));
  if (called.has("this")) called.add(routine.owner);
  const helpers = routines.filter(({ owner, name }) => owner === routine.owner && called.has(name));
  return [routine, ...helpers].map(({ code }) => code).join(" ");
}

const isNamesake = (a: Routine, b: Routine): boolean =>
  a.owner === b.owner && a.name === b.name && roleOf(a) === roleOf(b);

/** A routine of `home` as it is in another version, where it may have other parameters. */
function counterpart(routine: Routine, home: Outline, other: Outline): Routine | undefined {
  const namesakes = other.routines.filter((each) => isNamesake(each, routine));
  if (namesakes.length === 0 && other.bases.has(routine.owner) && routine.code === "") return routine;
  const taken = home.routines.filter((each) => isNamesake(each, routine)).map(({ parameters }) => parameters);
  return (
    namesakes.find(({ parameters }) => parameters === routine.parameters) ??
    namesakes.find(({ parameters }) => !taken.includes(parameters))
  );
}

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

/** `X = source.X` and `target.X = source.X`. */
function entriesIn(code: string): { target: string; name: string; source: string; at: number }[] {
  return [...code.matchAll(/(?<=[;{},] )(?:(\w+) (?:\.|->) )?(\w+) = (\w+) (?:\.|->) (\w+)(?= [;,}])/g)]
    .filter(([, , name = "", , from = ""]) => plainName(name) === plainName(from))
    .map(({ 1: target = "", 2: name = "", 3: source = "", index }) => ({ target, name, source, at: index }));
}

function typeOfVariable({ parameters, code }: Routine, variable: string): string | undefined {
  const created = new RegExp(`\\b${variable} = new (?:\\w+ \\. )*(\\w+)`).exec(code);
  const declared = new RegExp(`\\b(?!var |auto |in |return )(\\w+)(?: [*&?])? ${variable} (?:[,;=)]|in )`).exec(
    `${parameters} ) ${code}`,
  );
  return (created ?? declared)?.[1];
}

function* mappings(was: Routine, now: Routine, { before }: Versions): Iterable<Mended> {
  for (const { target, name, source, at } of entriesIn(now.code)) {
    const isMapping = ({ code }: Routine): boolean =>
      entriesIn(code).filter((entry) => entry.target === target && entry.source === source).length >=
      MIN_ENTRIES_OF_A_MAPPING;
    if (mentions(was.code, name) || !isMapping(was)) continue;
    const created = [...now.code.slice(0, at).matchAll(/\bnew (?:\w+ \. )*(\w+) (?:\( [^;{]*)?\{ [^;}]*$/g)].at(
      -1,
    )?.[1];
    const to = target && target !== "this" ? typeOfVariable(now, target) : (created ?? was.owner);
    const from = typeOfVariable(now, source);
    if (!to) continue;
    const isIn = (outline: Outline): boolean => {
      const routine = counterpart(was, before, outline);
      const sourceLacksIt =
        from &&
        outline.bases.has(from) &&
        !outline.fields.some((field) => field.owner === from && plainName(field.name) === plainName(name));
      return (
        !!routine &&
        isMapping(routine) &&
        !mentions(routine.code, name) &&
        !!fieldOf(outline, to, name) &&
        !sourceLacksIt
      );
    };
    yield {
      kind: to === from ? "copy" : "mapping",
      owner: to,
      routine: was.name,
      names: [name],
      types: from ? [to, from] : [to],
      isIn,
    };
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

/** What was left out. Only those for which `isIn` holds before the fix are bugs. */
export function omissionsMended(versions: Versions): Mended[] {
  const inRoutines = changedRoutines(versions).flatMap(([was, now]) =>
    [holes, copyDuties, unsubscriptions, mappings].flatMap((find) => [...find(was, now, versions)]),
  );
  return [...inRoutines, ...defaults(versions)];
}
