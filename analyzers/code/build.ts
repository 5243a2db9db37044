/** Constructors for the declarations that both languages lower to. */
import { lazy } from "../collections.ts";
import type { Language } from "../language.ts";
import type { Declared } from "../syntax/mending/declarations.ts";
import { named, type Syntax } from "../syntax/node.ts";
import type { Chunk, Outline } from "../syntax/outline.ts";
import type { Prepared } from "../syntax/prepared.ts";
import type { SourceText } from "../text/source-text.ts";
import { contains, spanOf } from "../text/span.ts";
import { evaluate } from "./code.ts";
import {
  type Contents,
  contentsOf,
  type Declaration,
  type Member,
  type Routine,
  type SourceFile,
  type TypeDeclaration,
} from "./declarations.ts";
import { identifierList } from "./names.ts";

/** Adds what the nodes at the top of a section declare. */
type Lower = (nodes: Syntax[], into: Into, scope: string[]) => void;

export interface Into extends Contents {
  file: SourceFile;
}

function lowerChunk(file: SourceFile, chunk: Chunk, text: Prepared, lower: Lower): Contents {
  const into: Into = { file, types: [], aliases: [], routines: [] };
  const { root, lost } = text.parseDeclarations(chunk);
  lower(named(root), into, chunk.scope);
  for (const declared of lost) addUnread(into, declared);
  return into;
}

export function newFile(
  path: string,
  language: Language,
  source: SourceText,
  outline: Outline,
  text: Prepared,
  lower: Lower,
): SourceFile {
  const { comments, directives, conditions, imports, openings, survey, tooDeep } = outline;
  const sections = outline.chunks.map((chunk) => ({
    ...spanOf(chunk),
    size: chunk.declarations.length,
    contents: lazy(() => lowerChunk(file, chunk, text, lower)),
  }));
  const whole = lazy(() => contentsOf(sections));
  const file: SourceFile = {
    path,
    language,
    source,
    code: text.code,
    comments,
    directives,
    hidden: text.hidden,
    conditions,
    imports,
    openings,
    survey,
    tooDeep,
    sections,
    get types() {
      return whole().types;
    },
    get aliases() {
      return whole().aliases;
    },
    get routines() {
      return whole().routines;
    },
  };
  return file;
}

export function addType(
  { types }: Contents,
  declared: Declaration & Pick<TypeDeclaration, "form" | "scope"> & Partial<TypeDeclaration>,
): TypeDeclaration {
  const type: TypeDeclaration = {
    typeParameters: [],
    specialization: "",
    bases: [],
    members: [],
    routines: [],
    bodySpan: undefined,
    friends: [],
    friendFunctions: [],
    enumerators: [],
    unread: [],
    faulty: false,
    ...declared,
  };
  types.push(type);
  return type;
}

/** Notes a declaration that was left out on the type around it. Without a constructor, nothing can be said of a type. */
function addUnread({ file, types }: Into, declared: Declared): void {
  const owner = types.findLast(({ bodySpan }) => bodySpan && contains(bodySpan, declared));
  if (!owner || declared.owner === undefined) return;
  owner.unread.push(spanOf(declared));
  const [head = ""] = file.code.slice(declared.start, declared.end).split(/[({=]/, 1);
  const words = identifierList(head);
  owner.faulty ||= words.at(-1) === owner.name && !words.includes("operator") && !head.includes("~");
}

export function innerScope(type: TypeDeclaration): string[] {
  return [...type.scope, type.name];
}

export function newRoutine(declared: Declaration & Pick<Routine, "form" | "scope"> & Partial<Routine>): Routine {
  const defaults = {
    qualifier: [],
    parameters: [],
    parametersSpan: declared.nameSpan,
    returnType: undefined,
    initializers: [],
    bodySpan: undefined,
    body: () => undefined,
    member: undefined,
    primary: false,
    faulty: false,
  };
  return Object.assign(defaults, declared);
}

export function addMember(
  owner: TypeDeclaration,
  declared: Declaration & Pick<Member, "type"> & Partial<Member>,
): Member {
  const member: Member = {
    kind: "member",
    form: "field",
    value: undefined,
    initializer: undefined,
    getter: undefined,
    setter: undefined,
    stored: true,
    declaratorEnd: declared.nameSpan.end,
    sharesDeclaration: false,
    conditional: owner.file.conditions.differ(owner.nameSpan.start, declared.nameSpan.start),
    inUnion: false,
    positional: false,
    ...declared,
  };
  const { value, file, name, nameSpan, span, visibility, modifiers } = member;
  if (value) {
    const body = evaluate(value);
    const declaration = { file, name, nameSpan, span, visibility, modifiers, attributes: [] };
    const code = { bodySpan: value, body: () => body };
    member.initializer = newRoutine({ ...declaration, ...code, form: "initializer", scope: innerScope(owner), member });
    owner.routines.push(member.initializer);
  }
  owner.members.push(member);
  return member;
}
