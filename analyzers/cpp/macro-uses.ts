/** The places where a macro may stand for something that the analysis must see. */
import type { Routine, SourceFile, TypeDeclaration } from "../code/declarations.ts";
import { identifiersIn } from "../code/names.ts";
import { firstIndexWhere, memoize } from "../collections.ts";
import { type Span, spansWithin } from "../text/span.ts";
import { FORBIDS_COPIES, FRAMEWORK_MACRO, OBSERVING_MACRO } from "./library.ts";
import { KEYWORDS, looksLikeMacro } from "./words.ts";

export interface MacroUse extends Span {
  name: string;
  /** Whether this text in its place tells the analysis anything. Other macros stay as they are written. */
  matters(expansion: string): boolean;
}

const ASSIGNS = /(?<![=!<>])=(?!=)|\+\+|--/;
/** Words and marks that change what a data member is. */
const SHAPES_MEMBER = /\b(?:static|mutable|const|constexpr|public|protected|private)\b|^[={:]/;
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
  let outline = expansion.replace(/\[\[.*?\]\]|\b(?:__attribute__|__declspec|alignas)\b/g, "");
  for (let before = ""; before !== outline; ) {
    before = outline;
    outline = outline.replace(/\([^(){}]*\)/g, "¶").replace(/\{[^(){}]*\}/g, ";");
  }
  const isData = (text: string): boolean =>
    /\w[\s>*&]+\w+\s*(?:$|[=[,:])/.test(text) &&
    !/^[^=]*¶|\b(?:typedef|using|friend|static|enum|class|operator)\b/.test(text);
  return outline.split(";").some((text) => isData(text.replace(/\b(?:public|protected|private)\s*:/g, "")));
}

function* inType(type: TypeDeclaration): Iterable<MacroUse> {
  const { file, nameSpan, bodySpan } = type;
  if (!bodySpan) return;
  const routines = type.routines.filter(({ form }) => form !== "initializer");
  const members = type.members.map(({ span }) => span);
  for (const { macro: name, start, end } of spansWithin(file.hidden, { start: nameSpan.end, end: bodySpan.end })) {
    const routine = routines[firstIndexWhere(routines, ({ span }) => span.end > start)];
    const rest = file.code.slice(end, routine?.span.start);
    const annotatesRoutine =
      routine && rest.trim() === "" && file.source.lineAt(end) >= file.source.lineAt(routine.span.start);
    if (!name || annotatesRoutine || FRAMEWORK_MACRO.test(name)) continue;
    const isType = file.code[start] !== " ";
    const isPartOfMember = spansWithin(members, { start, end }).length > 0;
    const matters = (expansion: string): boolean =>
      isType ||
      start < bodySpan.start ||
      (isPartOfMember
        ? SHAPES_MEMBER.test(expansion)
        : /^[\w\s:]+$/.test(expansion) && SHAPES_MEMBER.test(expansion)) ||
      declaresData(expansion) ||
      (!FORBIDS_COPIES.test(name) &&
        (ASSIGNS.test(expansion) || (identifiersIn(expansion).has(type.name) && /\)\s*[:{]/.test(expansion))));
    yield { name, start, end, matters };
  }
  for (const { type: base, span } of type.bases)
    if (mayBeMacro(base.name) && base.key === base.name) yield { name: base.name, ...span, matters: always };
}

function* inConstructor({ file, parameters, parametersSpan, initializers, bodySpan }: Routine): Iterable<MacroUse> {
  if (!bodySpan) return;
  const storesOrUses = (written: Span) => (expansion: string) => {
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
  for (const { 0: whole, 1: name = "", index } of file.code
    .slice(bodySpan.start, bodySpan.end)
    .matchAll(STATEMENT_START)) {
    if (KEYWORDS.has(name)) continue;
    const span = useAt(file, name, bodySpan.start + index + whole.indexOf(name));
    yield { name, ...span, matters: storesOrUses(span) };
  }
}

/** In order. One may lie inside another. */
export const macroUsesIn: (file: SourceFile) => MacroUse[] = memoize((file) => {
  const constructors = [...file.routines, ...file.types.flatMap(({ routines }) => routines)].filter(
    ({ form }) => form === "constructor",
  );
  const inCode = constructors
    .flatMap((each) => [...inConstructor(each)])
    .filter(({ name }) => !OBSERVING_MACRO.test(name));
  return [...file.types.flatMap((type) => [...inType(type)]), ...inCode].sort(
    (a, b) => a.start - b.start || b.end - a.end,
  );
});
