/** The places where a macro may stand for something that the analysis must see. */
import type { Routine, Section, SourceFile, TypeDeclaration } from "../code/declarations.ts";
import { identifierList, identifiersIn } from "../code/names.ts";
import { cached, firstIndexWhere, memoize } from "../collections.ts";
import type { Hidden } from "../syntax/outline.ts";
import { type Span, spansWithin } from "../text/span.ts";
import { FORBIDS_COPIES, FRAMEWORK_MACRO, OBSERVING_MACRO } from "./library.ts";
import { KEYWORDS, looksLikeMacro } from "./words.ts";

export interface MacroUse extends Span {
  name: string;
  /** Whether this text in its place tells the analysis anything. Other macros stay as they are written. */
  matters(expansion: string): boolean;
}

interface Word {
  name: string;
  start: number;
}

const AFTER_TYPE_KEYWORD = /\b(?:class|struct)\s+$/;
const ASSIGNS = /(?<![=!<>])=(?!=)|\+\+|--/;
/** A specifier, an access label, or a member's value or width. */
const SHAPES_MEMBER = /^(?:\w+ ){0,4}(?:static|mutable|const|constexpr|public|protected|private)\b[\w :]*$|^[={:]/;
const TYPE_AND_NAME = /\w[\s>*&]+\w+\s*(?:$|[=[,:])/;
/** `¶` stands for a pair of parentheses. */
const IS_NO_DATA = /^[^=]*¶|\b(?:typedef|using|friend|static|enum|class|operator)\b/;
/** Such a macro most often holds a lock or a scope around what follows, and runs that once. */
const LEADS_STATEMENT = /^(?:for|if|while)\b.*(?:\)|else)$/;
const MAX_BRACKETS = 8;
const STATEMENT_START = /(?<=[;{})]|\belse)\s*(\w+)\s*(?=[(;])/g;

/** Classes and members have short names in capitals too, and looking for a macro in vain reads every include. */
const mayBeMacro = (name: string): boolean => name.length > 3 && looksLikeMacro(name);
const always = (): boolean => true;

/** A macro's name at an offset, with its arguments. */
function useAt({ code }: SourceFile, name: string, start: number): Span {
  let end = start + name.length;
  const open = /^\s*\(/.exec(code.slice(end, end + 40))?.[0];
  if (!open) return { start, end };
  end += open.length;
  for (let depth = 1; depth > 0 && end < code.length; end++)
    depth += code[end] === "(" ? 1 : code[end] === ")" ? -1 : 0;
  return { start, end };
}

function declaresData(expansion: string): boolean {
  let outline = expansion.replace(/\b(?:__attribute__|__declspec|alignas)\b|\b(?:public|protected|private)\s*:/g, "");
  for (let depth = 0; depth < MAX_BRACKETS; depth++)
    outline = outline.replace(/\([^(){}]*\)/g, "¶").replace(/\{[^(){}]*\}/g, ";");
  return outline.split(";").some((declaration) => TYPE_AND_NAME.test(declaration) && !IS_NO_DATA.test(declaration));
}

/** It stands for members that set or hold the object's state. Those that forbid copies are known by their names. */
function declaresMembers(name: string, expansion: string, type: TypeDeclaration): boolean {
  const constructs = identifiersIn(expansion).has(type.name) && /\)\s*[:{]/.test(expansion);
  return declaresData(expansion) || (!FORBIDS_COPIES.test(name) && (ASSIGNS.test(expansion) || constructs));
}

function annotatesRoutine({ file, routines }: TypeDeclaration, { start, end }: Span): boolean {
  const next = routines
    .slice(firstIndexWhere(routines, ({ span }) => span.end > start))
    .find(({ form }) => form !== "initializer");
  if (!next || file.source.lineAt(end) < file.source.lineAt(next.span.start)) return false;
  return file.code.slice(end, next.span.start).trim() === "";
}

function* inTypes(file: SourceFile, types: readonly TypeDeclaration[]): Iterable<MacroUse> {
  const innermost = new Map<Hidden, TypeDeclaration>();
  for (const type of types.toSorted((a, b) => a.span.start - b.span.start)) {
    for (const hidden of spansWithin(file.hidden, { start: type.nameSpan.end, end: type.span.end }))
      innermost.set(hidden, type);
    for (const { type: base, span } of type.bases)
      if (mayBeMacro(base.name) && base.key === base.name) yield { name: base.name, ...span, matters: always };
  }
  for (const [{ macro: name, start, end }, type] of innermost) {
    if (!name || FRAMEWORK_MACRO.test(name) || annotatesRoutine(type, { start, end })) continue;
    // The scanner leaves the name of a macro that stands for a type.
    const isTypeOrBase = file.code[start] !== " " || start < (type.bodySpan?.start ?? 0);
    const matters = (expansion: string): boolean =>
      isTypeOrBase || SHAPES_MEMBER.test(expansion) || declaresMembers(name, expansion, type);
    yield { name, start, end, matters };
  }
}

function* statementStartsIn(file: SourceFile, { start, end }: Span): Iterable<Word> {
  for (const { 0: whole, 1: name = "", index } of file.code.slice(start, end).matchAll(STATEMENT_START))
    if (!KEYWORDS.has(name)) yield { name, start: start + index + whole.indexOf(name) };
}

function* inConstructor({ file, parameters, parametersSpan, initializers, bodySpan }: Routine): Iterable<MacroUse> {
  if (!bodySpan) return;
  const storesOrUses = (written: Span) => (expansion: string) => {
    if (LEADS_STATEMENT.test(expansion)) return false;
    const [given, named] = [identifiersIn(file.source.slice(written)), identifiersIn(expansion)];
    return ASSIGNS.test(expansion) || parameters.some(({ name }) => named.has(name) && !given.has(name));
  };
  for (const { macro: name, start, end } of spansWithin(file.hidden, {
    start: parametersSpan.end,
    end: bodySpan.end,
  })) {
    const isEntries = (expansion: string): boolean =>
      /^[,:]?\s*\w+\s*[({]/.test(expansion) && !/^(noexcept|throw|_)/.test(expansion);
    if (name) yield { name, start, end, matters: start < bodySpan.start ? isEntries : storesOrUses({ start, end }) };
  }
  for (const { target, start, end } of initializers)
    if (mayBeMacro(target.name)) yield { name: target.name, start, end, matters: always };
  for (const { name, start } of statementStartsIn(file, bodySpan)) {
    const span = useAt(file, name, start);
    yield { name, ...span, matters: storesOrUses(span) };
  }
}

const usesBySection = new WeakMap<Section, MacroUse[]>();

function usesIn(file: SourceFile, section: Section): MacroUse[] {
  const { types, routines } = section.contents();
  const inCode = [...routines, ...types.flatMap((type) => type.routines)]
    .filter(({ form }) => form === "constructor")
    .flatMap((each) => [...inConstructor(each)])
    .filter(({ name }) => !OBSERVING_MACRO.test(name));
  return [...inTypes(file, types), ...inCode];
}

/** What the tokens show of the macros in a section's types and constructors, so that most sections need no parsing. */
const suspectsIn = memoize((file: SourceFile) => {
  const { code, hidden, sections, survey } = file;
  const landmarks = survey.landmarks.toSorted((a, b) => a.start - b.start);
  const from = (offset: number): number => firstIndexWhere(landmarks, ({ start }) => start >= offset);
  const isSuspect = ({ macro, start }: Hidden): boolean =>
    !!macro && !FRAMEWORK_MACRO.test(macro) && !AFTER_TYPE_KEYWORD.test(code.slice(Math.max(0, start - 12), start));
  return sections.map((section) => {
    const inside = landmarks.slice(from(section.start), from(section.end));
    const heads = inside.map(({ start }) => code.slice(start, code.indexOf("{", start))).join(" ");
    const constructors = inside.filter(({ opensAt }) => code[opensAt] === "(");
    const isOfType = inside.length > 0 || section.size > 1 || code.startsWith("typedef", section.start);
    const showsMacro =
      (isOfType && spansWithin(hidden, section).some(isSuspect)) || identifierList(heads).some(mayBeMacro);
    return {
      section,
      showsMacro,
      words: constructors
        .flatMap((each) => [...statementStartsIn(file, each)])
        .filter(({ name }) => !OBSERVING_MACRO.test(name)),
    };
  });
});

/** In order. One may lie inside another. */
export function macroUsesIn(file: SourceFile, isDefined: (word: Word) => boolean): MacroUse[] {
  return suspectsIn(file)
    .filter(({ showsMacro, words }) => showsMacro || words.some(isDefined))
    .flatMap(({ section }) => cached(usesBySection, section, () => usesIn(file, section)))
    .sort((a, b) => a.start - b.start || b.end - a.end);
}
