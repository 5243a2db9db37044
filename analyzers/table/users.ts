/**
 * The second look: how the files that name a type make and use it. They are many and mostly beside the point, so this
 * reads their spelling, and parses a file only to confirm what speaks for a finding.
 */
import type { Local } from "../code/code.ts";
import { contentsOf, type Member, type Routine, type SourceFile } from "../code/declarations.ts";
import { lastName } from "../code/expressions.ts";
import { groupBy, lazy, memoize } from "../collections.ts";
import { RELOCATES } from "../cpp/resources.ts";
import { dominates } from "../flow/graph.ts";
import type { Access, Trace } from "../flow/trace.ts";
import { traceOf } from "../flow/tracer.ts";
import { isHeader, languageOf } from "../language.ts";
import { nearestFirst } from "../lookup/path-index.ts";
import type { TypeModel } from "../model/type-model.ts";
import { contains, type Span } from "../text/span.ts";
import { filesOf } from "./outside-writes.ts";

const MAX_FILES = 40;
const MAX_MENTIONS = 200;
const REACH = 120;

/**
 * - `zeroed` is `T()`, `T{...}` and their like, and `bare` is `T x;` or `new T`.
 * - `given` has arguments, and `static` lies in storage that starts as zeroes.
 * - `copied` is made from another, and `relocated` lies in a container that copies it as it grows.
 * - `unclear` is a subclass, an alias or a macro's argument, through which it may be made in any way.
 */
export type Making = "zeroed" | "bare" | "given" | "static" | "copied" | "relocated" | "unclear";

export interface Mention {
  path: string;
  line: number;
}

export interface Made extends Mention {
  how: Making;
}

interface UserFile {
  path: string;
  text: string;
}

export interface Users {
  /** No file that names the type was left unread. */
  areInSight: boolean;
  files: UserFile[];
}

export const usersOf: (type: TypeModel) => Users = memoize((type) => {
  const { files } = type.project;
  const { path } = type.declaration.file;
  const own = filesOf(type).map((file) => file.path);
  const naming = type.language === "cpp" && !isHeader(path) ? own : files.naming(type.name);
  const others = (naming ?? []).filter((each) => languageOf(each) === type.language && !own.includes(each));
  const paths = [...own, ...nearestFirst(others, path).slice(0, MAX_FILES)];
  files.prefetch(paths);
  const read = paths.flatMap((each) => {
    const text = files.text(each);
    return text === undefined ? [] : [{ path: each, text }];
  });
  return { areInSight: !!naming && read.length === own.length + others.length, files: read };
});

interface Spelling extends Mention {
  /** The text before it on its line, and some of what follows it. */
  before: string;
  after: string;
  text: string;
}

function* spellingsOf(word: string, files: readonly UserFile[]): Iterable<Spelling> {
  for (const { path, text } of files) {
    let [line, counted] = [1, 0];
    for (const { index } of text.matchAll(new RegExp(`(?<!\\w)${word.replace(/\W/g, ".")}(?!\\w)`, "g"))) {
      for (; counted < index; counted++) if (text[counted] === "\n") line++;
      const before = text.slice(Math.max(0, index - REACH), index).replace(/.*\n/s, "");
      const isProse = /\/\/|^\s*(\/?\*|#\s*include)/.test(before) || before.split('"').length % 2 === 0;
      if (!isProse)
        yield { path, line, before, text, after: text.slice(index + word.length, index + word.length + REACH) };
    }
  }
}

function cppMaking({ before: qualified, after: rest, text }: Spelling, name: string): Making | undefined {
  const before = qualified.replace(/(\w*::)+$/, "");
  const after = rest.replace(/^\s*<([^<>;]|<[^<>;]*>)*>/, "").trimStart();
  if (/^(::|[*&]|const\b)/.test(after) || /(~|\b(class|struct|friend|explicit)\s+(\w+\s+)?)$/.test(before))
    return undefined;
  if (/\bnew\s+$/.test(before))
    return /^(\[[^\]]*\]\s*)?(\(\s*\)|\{)/.test(after) ? "zeroed" : after[0] === "(" ? "given" : "bare";
  if (/\b(typedef|using|public|protected|private)\b[^;(]*$|:\s+$/.test(before) && !/^[({]|^\w+\s*[;({=]/.test(after))
    return "unclear";
  const holder = /(\w+)\s*<[^<>()]*$/.exec(before)?.[1];
  if (holder && /^[>,]/.test(after)) {
    if (RELOCATES.has(holder)) return "relocated";
    const isLeftAsItIs = holder === "array" && /^[^>]*>\s*\w+\s*;/.test(after);
    return isLeftAsItIs ? "bare" : /^[^>]*>\s*\(\s*[^\s)]/.test(after) ? "given" : "zeroed";
  }
  if (/^(\(\s*\)|\{)/.test(after)) return "zeroed";
  if (after[0] === "(") return "given";
  const [, variable, start = ""] = /^(\w+)\s*(?:\[[^\]]*\]\s*)*(.*)/s.exec(after) ?? [];
  if (!variable) return /[A-Z_]{4}\s*\([^)]*$/.test(before) ? "unclear" : undefined;
  const source = /^(?:=\s*|\()\*?(\w+)\)?;/.exec(start)?.[1];
  if (source && new RegExp(`\\b${name}[\\s&*]+${source}\\b`).test(text)) return "copied";
  const isParameter = /[(,]\s*(const\s+)?$/.test(before) || start[0] === ")";
  if (isParameter || /\bextern\b/.test(before) || !/^([;,{(]|=\s*\{)/.test(start)) return undefined;
  if (/\bstatic\b/.test(before) || (/^(const\s+)?$/.test(before) && start[0] !== "(")) return "static";
  return /^[;,]/.test(start) ? "bare" : start[0] === "(" ? "given" : "zeroed";
}

function csharpMaking({ before, after }: Spelling): Making | undefined {
  if (/\bnew\s+[\w.]*$/.test(before)) return "given";
  const isDerived = /\b(class|record)\b[^:]*:\s*[\w.]*$|^\s*:\s*$/.test(before);
  return isDerived || /^[^;]*\bnew\s*\(/.test(after) ? "unclear" : undefined;
}

/** The lines on which the type's own name only heads its definition or one of its routines. */
function headsOf(type: TypeModel): Set<string> {
  const heads = [...type.declarations, ...type.constructors.flatMap((each) => [each, each.prototype ?? each])];
  return new Set(heads.map(({ file, nameSpan }) => `${file.source.lineAt(nameSpan.end)} ${file.path}`));
}

/** `struct Guard { ... } guard{file};` */
function madeWhereDefined({ name, declaration: { file, span, bodySpan } }: TypeModel): Made[] {
  const { path, source } = file;
  const end = bodySpan?.end ?? span.end;
  const line = source.lineAt(end);
  const [before, after] = [source.before(span.start), file.code.slice(end, end + REACH)];
  const how = cppMaking({ path, line, before, after, text: "" }, name);
  return how && how !== "unclear" ? [{ path, line, how }] : [];
}

export const makingsOf: (type: TypeModel) => Made[] = memoize((type) => {
  const heads = headsOf(type);
  const made: Made[] = type.language === "cpp" ? madeWhereDefined(type) : [];
  for (const spelling of spellingsOf(type.name, usersOf(type).files)) {
    const { path, line } = spelling;
    const isHead = heads.has(`${line} ${path}`) && !/\bnew\s+$/.test(spelling.before);
    const how = isHead ? undefined : type.language === "cpp" ? cppMaking(spelling, type.name) : csharpMaking(spelling);
    if (how) made.push({ path, line, how: made.length < MAX_MENTIONS ? how : "unclear" });
    if (made.length > MAX_MENTIONS) break;
  }
  return made;
});

/** Some code makes it, and all the code that can makes it in one of these ways. */
export function isOnlyMade(type: TypeModel, ...ways: Making[]): boolean {
  const made = usersOf(type).areInSight ? makingsOf(type) : [];
  return made.length > 0 && made.every(({ how }) => ways.includes(how));
}

const storesByName = memoize((type: TypeModel) => {
  const onObject = /(?<!this\s*)(?:\.|->)\s*(\w+)(?=(?:\.\w+|\[[^\]\n]{0,80}\])*\s*=[^=>])|&\s*\w+(?:\.|->)(\w+)/g;
  const inInitializer = /[{,]\s*(\w+)\s*=[^=>]/g;
  const patterns = type.language === "cpp" ? [onObject] : [onObject, inInitializer];
  const own = new Set(filesOf(type).map(({ path }) => path));
  const others = usersOf(type).files.filter(({ path }) => !own.has(path));
  const names = others.flatMap(({ text }) => patterns.flatMap((each) => [...text.matchAll(each)]));
  return groupBy(names, (match) => match[1] ?? match[2]);
});

/** Another file that names the type sets a member of this name on some object. */
export function isSetByUsers(member: Member, type: TypeModel): boolean {
  return (member.setter ?? member).visibility !== "private" && storesByName(type).has(member.name);
}

/** In another file, a C++ subclass or friend sets a member that is closed to all other code. */
export function isSetByKin(member: Member, type: TypeModel): boolean {
  const { friends } = type.declaration;
  if (member.visibility === "public") return false;
  if (friends.length > 0 && storesByName(type).has(member.name)) return true;
  const own = new Set(filesOf(type).map(({ path }) => path));
  const others = member.visibility === "protected" ? usersOf(type).files.filter(({ path }) => !own.has(path)) : [];
  return [...spellingsOf(member.name, others)].some(
    ({ before, after }) => /(^|[;{)])\s*(this->)?$/.test(before) && /^\s*=[^=]/.test(after),
  );
}

export interface Site {
  file: SourceFile;
  span: Span;
}

export function siteOf({ path, line }: Mention, { project }: TypeModel): Site | undefined {
  const file = project.files.get(path);
  return file && { file, span: file.source.lineSpan(line) };
}

/**
 * The routines of a file that pass a test, each with its type where that is in sight. The test is first given the span
 * of a whole section, so that one which fails need not be parsed.
 */
export function tracesIn(file: SourceFile, { project }: TypeModel, passes: (span: Span) => boolean): Trace[] {
  const { types, routines } = contentsOf(file.sections.filter(passes));
  const wants = ({ bodySpan }: Routine): boolean => !!bodySpan && passes(bodySpan);
  const inTypes = types.flatMap((declaration) =>
    declaration.routines.filter(wants).map((routine) => traceOf(project.model(declaration), routine)),
  );
  const outside = routines.filter(wants).map((routine) => {
    const owner = project.cpp.ownerOf(routine);
    return traceOf(owner ? project.model(owner) : project, routine);
  });
  return [...inTypes, ...outside];
}

/** The locals that are made with no arguments and not zeroed, each with its uses in order. */
export const bareLocalsOf: (type: TypeModel) => { trace: Trace; local: Local; uses: Access[] }[] = memoize((type) => {
  const bare = makingsOf(type).filter(({ how }) => how === "bare");
  return bare.slice(0, MAX_FILES).flatMap((mention) => {
    const site = siteOf(mention, type);
    const holdsIt = ({ start, end }: Span): boolean => !!site && start < site.span.end && site.span.start < end;
    const isIt = ({ type: written, value, nameSpan, isStatic }: Local): boolean =>
      !!site &&
      !isStatic &&
      contains(site.span, nameSpan) &&
      (value?.kind === "create" ? value.type : written)?.name === type.name;
    return (site ? tracesIn(site.file, type, holdsIt) : []).flatMap((trace) =>
      trace.locals
        .filter(({ local }) => isIt(local))
        .map(({ local }) => ({ trace, local, uses: trace.accessesOf(local) })),
    );
  });
});

/** The first thing that a routine does with its object that is not about some other member. */
export function firstConcerning(member: Member, type: TypeModel, uses: readonly Access[]): Access | undefined {
  return uses.find(
    ({ expr: { parent } }) => parent?.kind !== "member" || parent.name === member.name || !type.member(parent.name),
  );
}

/** Each object is made in a local, whose routine sets the member before anything can read it. */
export function isSetByEveryMaker(member: Member, type: TypeModel): boolean {
  if (member.visibility !== "public" || !isOnlyMade(type, "bare")) return false;
  const locals = bareLocalsOf(type);
  const setsItFirst = ({ trace, local, uses }: (typeof locals)[number]): boolean => {
    const first = firstConcerning(member, type, uses);
    const store = trace.assignments.find(({ target }) => target === first?.expr.parent);
    const isAlwaysRun = !!store && uses.every((use) => use.order <= store.order || dominates(store, use));
    return isAlwaysRun && lastName(store.target) === member.name && !trace.isObscured(local);
  };
  return locals.length === makingsOf(type).length && locals.every(setsItFirst);
}

/** Where a C# `with` expression in a file that names the type sets the member. */
export function withExpressionSetting(name: string, type: TypeModel): Mention | undefined {
  const set = lazy(() => new RegExp(`^\\s*\\{([^}]*,)?\\s*${name}\\s*=`));
  for (const spelling of spellingsOf("with", usersOf(type).files)) if (set().test(spelling.after)) return spelling;
  return undefined;
}
