/** What a file may define, told from its text. Parsing every file that merely uses a name took half of the time. */
import type { Section, SourceFile } from "../code/declarations.ts";
import { identifiersIn } from "../code/names.ts";
import { append } from "../collections.ts";
import type { Language } from "../language.ts";

/** Each looks ahead, so that a keyword in a comment hides none after it. */
const HEADS: Record<Language, RegExp> = {
  cpp: /\b(?:class|struct|union|enum)\b(?!\s+\w+;)(?=((?:::|"[^"\n]{0,200}"|\/\/.{0,200}|[^{;:]){0,300}))|\busing\b(?!\s+namespace)(?=([^;=]{0,200})[;=])|\btypedef\b(?=([^;{]{0,2000}))/g,
  csharp:
    /\b(?:class|struct|record|interface|enum)\b(?=((?:\s|\/\/.{0,200}|\/\*[^*]{0,200}\*\/|#.{0,200}){0,100}\S{0,300}))/g,
};
const HAS_UNNAMED_TYPE = /\btypedef\b|\b(?:struct|union)\s*\{/;
/** The `Name` of `typedef struct { ... } Name;`, and of the member `struct { ... } Name;`. */
const AFTER_BODY = /\}(?=([^;{}]{1,300});)/g;
const BASE_LIST = /\b(?:class|struct|record)\s[^:;{}]{1,200}:([^;{}]{1,200})/g;

/** Holds every type and alias that lowering would find, and some other words. */
export function namesThatMayBeDefined(text: string, language: Language): Set<string> {
  const patterns = language === "cpp" && HAS_UNNAMED_TYPE.test(text) ? [HEADS.cpp, AFTER_BODY] : [HEADS[language]];
  const heads = patterns.flatMap((pattern) =>
    [...text.matchAll(pattern)].map((match) => match[1] ?? match[2] ?? match[3]),
  );
  return identifiersIn(heads.join(" "));
}

export function basesNamedIn(text: string): Set<string> {
  return identifiersIn([...text.matchAll(BASE_LIST)].map(([, list]) => list).join(" "));
}

/** A file's sections, by the words that their code gives. */
export function sectionsByWord(
  { sections, code }: SourceFile,
  wordsIn: (code: string) => Iterable<string>,
): Map<string, Section[]> {
  const index = new Map<string, Section[]>();
  for (const section of sections)
    for (const word of wordsIn(code.slice(section.start, section.end))) append(index, word, section);
  return index;
}
