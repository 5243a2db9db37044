/** What the analysis read, and what it could not. */
import { contentsOf, type Member, type Routine, type SourceFile } from "./code/declarations.ts";
import { traceOf } from "./flow/tracer.ts";
import { wordsReachedBy } from "./flow/unknowns.ts";
import { dependsOnUnread, type Unread } from "./flow/unread.ts";
import { fileNameOf } from "./language.ts";
import { rawStorageOfMember } from "./model/type-kinds.ts";
import type { TypeModel } from "./model/type-model.ts";
import type { Flaw, Landmark } from "./syntax/landmarks.ts";
import { UNREAD_TYPE } from "./syntax/mending/stand-ins.ts";
import type { Hidden } from "./syntax/outline.ts";
import { contains, type Span, spansWithin } from "./text/span.ts";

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
  /** Why the file as a whole counts as not analysed. */
  refusal?: string;
}

export type Touches = (file: SourceFile, span: Span) => boolean;

type Located = Pick<Routine, "file" | "span">;

const DOES_NOT_PARSE = "does not parse";
const IS_TOO_DEEP = "is nested beyond the limit of depth";
const IS_SPLIT = "is split by an #if, of which only the first branch is read";
const MAX_NAME_LENGTH = 200;
const DEFINITION =
  /^[\w \t]{0,80}\b(?:(?:class|struct|record) (?:[A-Z_]{4,60} )?(\w+)\s*(?:final\s*)?(?:[:<(][^;{}=]{0,300})?|(\w{1,200})::\2\([^;{}]{0,900})\{[^}]{0,9000}\}/m;
/** A declaration that is no data member: by a keyword, or by a name with parameters. */
const HOLDS_NO_STATE =
  /^\s*(?:using|typedef|friend|template|static_assert|static|virtual|enum)\b|\boperator\b|^[^=<(]*\w\s*\((?!\s*[*&^])/;
const FLAWS: Record<Exclude<Flaw["kind"], "conflict">, string> = {
  "unclosed-brace": "has a brace that is never closed",
  "stray-brace": "has a closing brace too many",
  "unclosed-text": "has a comment or string that is never closed",
};

export function newCoverage(path: string): Coverage {
  return { path, types: 0, constructors: 0, gaps: [] };
}

function gapAt({ file: { path, source, tooDeep }, span }: Located, name: string, cause: string): Gap {
  const isTooDeep = cause === DOES_NOT_PARSE && tooDeep.some(({ start, end }) => start < span.end && span.start < end);
  const reason = isTooDeep ? IS_TOO_DEEP : cause;
  const [line, endLine] = [source.lineAt(span.start), source.lastLineOf(span)];
  return { path, line, endLine, name: name.slice(0, MAX_NAME_LENGTH), reason };
}

/** The text of a touched `#if` branch that was left out though it may be compiled, or else nothing. */
function droppedCode(file: SourceFile, hidden: Hidden, touches: Touches): string {
  if (hidden.macro !== undefined) return "";
  const directive = file.source.after(hidden.start);
  const content = { start: hidden.start + directive.length + 1, end: hidden.end };
  const isLive = !/^#\s*(el)?if\s*\(?(0|false)\b/.test(directive);
  return isLive && touches(file, content) ? file.source.slice(content).trim() : "";
}

/** The first type, or constructor outside its class, that starts a line of the text and has a body there. */
function definedIn(code: string): string | undefined {
  const [, type, owner] = DEFINITION.exec(code) ?? [];
  return type ?? owner;
}

function whyNotUnderstood(routine: Routine, type: TypeModel, touches: Touches): string | undefined {
  const trace = traceOf(type, routine);
  if (!trace.understood || dependsOnUnread(trace, type)) return DOES_NOT_PARSE;
  const dropped = spansWithin(routine.file.hidden, routine.span).map((span) =>
    droppedCode(routine.file, span, touches),
  );
  const words = wordsReachedBy(type, dropped.join(" "));
  const needsValue = (member: Member): boolean => type.language === "csharp" || !!rawStorageOfMember(member, type);
  const unused = routine.parameters.filter((parameter) => trace.accessesOf(parameter).length === 0);
  const isNamed = ({ name }: { name: string }): boolean => words.has(name);
  return type.state.filter(isNamed).some(needsValue) || unused.some(isNamed) ? IS_SPLIT : undefined;
}

/** The declarations that may be of members without a value, of which the type or all was not read. */
function membersNotRead(type: TypeModel): Unread[] {
  const isAlwaysGiven = (member: Member): boolean =>
    type.constructors.length > 0 &&
    type.constructors.every((each) => traceOf(type, each).assignmentsTo(member).length > 0);
  const untyped = type.state.filter((each) => each.type.name === UNREAD_TYPE && !each.value && !isAlwaysGiven(each));
  const leftOut = type.declarations.flatMap(({ file, unread }) => unread.map((span) => ({ file, span })));
  return [
    ...untyped,
    ...leftOut.filter(({ file, span }) => !HOLDS_NO_STATE.test(file.code.slice(span.start, span.end))),
  ];
}

/** Records code that does not parse, on which a verdict depends. */
export function coverUnread(coverage: Coverage, unread: Unread, name: string): void {
  const gap = gapAt(unread, name, DOES_NOT_PARSE);
  const covers = ({ path, line, endLine }: Gap): boolean =>
    path === gap.path && line <= gap.line && gap.endLine <= endLine;
  if (!coverage.gaps.some(covers)) coverage.gaps.push(gap);
}

/** Records a touched type. */
export function coverType(coverage: Coverage, type: TypeModel, touches: Touches): void {
  const faulty = type.declarations.find((declaration) => declaration.faulty);
  if (faulty) {
    if (!faulty.file.survey.flaw || !touches(faulty.file, faulty.span))
      coverage.gaps.push(gapAt(faulty, type.qualifiedName, DOES_NOT_PARSE));
    return;
  }
  coverage.types++;
  for (const member of membersNotRead(type)) coverUnread(coverage, member, type.qualifiedName);
  for (const routine of type.constructors.filter(({ bodySpan, primary }) => bodySpan || primary)) {
    const reason = whyNotUnderstood(routine, type, touches);
    if (reason) coverage.gaps.push(gapAt(routine, `${type.qualifiedName}.${routine.name}`, reason));
    else coverage.constructors++;
  }
}

/** Records the touched constructors, among definitions outside their class, that the class does not lead back to. */
export function coverStrays(coverage: Coverage, routines: readonly Routine[], owner: TypeModel | undefined): void {
  const constructors = routines.filter(({ form, bodySpan }) => form === "constructor" && bodySpan);
  if (constructors.length === 0 || owner?.faulty) return;
  const placeOf = ({ file, span }: Routine): string => `${span.start} ${file.path}`;
  const known = new Set(owner?.constructors.map(placeOf));
  const reason = owner ? "is too far from its class to be joined to it" : "belongs to a class that was not found";
  for (const routine of constructors.filter((each) => !known.has(placeOf(each)))) {
    coverage.gaps.push(gapAt(routine, [...routine.scope, ...routine.qualifier, routine.name].join("."), reason));
  }
}

/** The touched landmarks that nothing was made of, leaving out those inside a type that is a gap already. */
function lostIn(file: SourceFile, touches: Touches): Landmark[] {
  const { types, routines } = contentsOf(file.sections.filter((section) => touches(file, section)));
  const constructors = [...routines, ...types.flatMap((type) => type.routines)].filter(
    ({ form }) => form === "constructor",
  );
  const found = new Set([
    ...types.map(({ bodySpan }) => bodySpan?.start),
    ...constructors.map(({ parametersSpan }) => parametersSpan.start),
  ]);
  const faulty = new Set(types.filter((type) => type.faulty).map(({ bodySpan }) => bodySpan?.start));
  let outer: Span | undefined;
  return file.survey.landmarks
    .filter((span) => touches(file, span))
    .toSorted((a, b) => a.start - b.start)
    .filter((landmark) => {
      if (outer && contains(outer, landmark)) return false;
      const isLost = !found.has(landmark.opensAt);
      if (isLost || faulty.has(landmark.opensAt)) outer = landmark;
      return isLost;
    });
}

/** Records what a file holds that never became a type or a constructor. */
export function coverFile(coverage: Coverage, file: SourceFile, touches: Touches): void {
  const { flaw, landmarks } = file.survey;
  if (flaw?.kind === "conflict") {
    coverage.refusal = `has conflict markers, at line ${file.source.lineAt(flaw.at)}`;
  } else if (flaw) {
    const suspect = landmarks.find(({ opensAt }) => opensAt === flaw.at);
    const span = { start: suspect?.start ?? flaw.at, end: file.source.text.length };
    coverage.gaps.push(gapAt({ file, span }, suspect?.name ?? fileNameOf(file.path), FLAWS[flaw.kind]));
  } else {
    for (const span of file.hidden.filter((each) => each.macro === undefined)) {
      const name = definedIn(droppedCode(file, span, touches));
      if (name) coverage.gaps.push(gapAt({ file, span }, name, IS_SPLIT));
    }
    for (const landmark of lostIn(file, touches)) {
      coverage.gaps.push(gapAt({ file, span: landmark }, landmark.name, DOES_NOT_PARSE));
    }
  }
}
