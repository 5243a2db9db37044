/** The types that only a macro names. They are looked for once no definition has been found. */
import { type TypeRef, UNKNOWN_TYPE } from "../code/code.ts";
import type { Alias, SourceFile } from "../code/declarations.ts";
import { memoize } from "../collections.ts";
import type { Macro } from "../cpp/definitions.ts";
import { lowerCppFile } from "../cpp/lower-file.ts";
import { SourceText } from "../text/source-text.ts";
import type { Files } from "./files.ts";
import type { Site } from "./lookup.ts";
import type { Macros } from "./macros.ts";

const MAX_ALTERNATIVES = 8;
/** A shorter argument is part of too many names. */
const MIN_STEM = 4;
const DECLARING_USE = /^[ \t]*[A-Z][A-Z\d]*_\w+\((\w+)[\w\s,:]*\);?[ \t]*$/gm;

const typeSpelledBy = memoize(({ parameters, body }: Macro): TypeRef | undefined => {
  if (parameters || !/^[\w\s:<>,*&]{1,200}$/.test(body)) return undefined;
  return lowerCppFile("", new SourceText(`using Spelled = ${body};`)).aliases[0]?.type;
});

/** The lines that are one macro with a name as its first argument. */
const declaringUsesIn = memoize(({ text }: SourceText) =>
  [...text.matchAll(DECLARING_USE)]
    .map(({ 0: written, 1: stem = "", index }) => ({ written, stem, index }))
    .filter(({ stem }) => stem.length >= MIN_STEM),
);

type MacrosOf = (file: SourceFile) => Macros;

/** `#define REAL double` */
function spelled(name: string, { file }: Site, macrosOf: MacrosOf): TypeRef[] {
  const macros = macrosOf(file).definitions(name).slice(0, MAX_ALTERNATIVES);
  return macros.map((macro) => typeSpelledBy(macro) ?? UNKNOWN_TYPE);
}

/** `DECLARE_POINTER(Planner);`, which stands for `typedef std::shared_ptr<Planner> PlannerPtr;` */
function declared(name: string, { file: from }: Site, files: Files, macrosOf: MacrosOf): TypeRef[] {
  let tries = 0;
  for (const path of [from.path, ...files.includes.inSightOf(from.path, name, from.path)]) {
    const source = files.source(path);
    for (const { written, stem, index } of source ? declaringUsesIn(source) : []) {
      const file = name.startsWith(stem) && tries++ < MAX_ALTERNATIVES ? files.get(path) : undefined;
      const text = file && macrosOf(file).expand(written, index);
      const aliases = text?.includes(name) ? lowerCppFile("", new SourceText(`${text};`)).aliases : [];
      const alias = aliases.find((each) => each.name === name);
      if (alias) return [alias.type];
    }
  }
  return [];
}

export function aliasesByMacros({ name, path }: TypeRef, site: Site, files: Files, macrosOf: MacrosOf): Alias[] {
  const asMacro = path.length === 1 ? spelled(name, site, macrosOf) : [];
  const types = asMacro.length > 0 ? asMacro : declared(name, site, files, macrosOf);
  const { file, scope } = site;
  return types.some((type) => type.name === name) ? [] : types.map((type) => ({ file, name, scope: [...scope], type }));
}
