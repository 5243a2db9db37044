import type { SourceFile } from "../../analyzers/code/declarations.ts";
import { lowerCppFile } from "../../analyzers/cpp/lower-file.ts";
import { lowerCSharpFile } from "../../analyzers/csharp/lower-file.ts";
import { languageOf } from "../../analyzers/language.ts";
import { loadGrammar } from "../../analyzers/syntax/parser.ts";
import { SourceText } from "../../analyzers/text/source-text.ts";
import { wasm } from "../../src/files/assets.ts";
import { Git } from "../../src/git/git.ts";
import { ObjectReader } from "../../src/git/objects.ts";
import { Texts } from "../../src/review/texts.ts";
import { type Clone, percent } from "./run.ts";

/** Counted in the text, not by the parser, so that a class which the parser loses is counted too. */
const CLASS_HEAD = /(?<!enum\s+)\b(?:class|struct)\s+\w[\w\s:]*?(?:<[^;{}()]*>\s*)?(?::[^;{}()=]*)?\{(?!\s*\})/g;

function unanalysed(file: SourceFile): { total: number; lines: number[] } {
  const analysed = new Set(file.types.filter(({ faulty }) => !faulty).map(({ bodySpan }) => bodySpan?.start));
  const heads = [...file.code.matchAll(CLASS_HEAD)];
  const lost = heads.filter((head) => !analysed.has(head.index + head[0].length - 1));
  return { total: heads.length, lines: lost.map((head) => file.source.lineAt(head.index)) };
}

/** Lists the classes that no rule looks at, and the constructors that do not parse. */
export async function* measureCoverage(clone: Clone, isWanted: (path: string) => boolean): AsyncGenerator<string> {
  const objects = new ObjectReader(new Git(clone.folder));
  const texts = new Texts(objects.snapshot("HEAD"));
  const counts = { classes: 0, lostClasses: 0, constructors: 0, lostConstructors: 0 };
  for (const path of (await texts.paths()).filter(isWanted)) {
    const [language, text] = [languageOf(path), (await texts.get(path))?.text];
    if (!language || text === undefined) continue;
    await loadGrammar(language, wasm);
    const file = (language === "cpp" ? lowerCppFile : lowerCSharpFile)(path, new SourceText(text));
    const { total, lines } = unanalysed(file);
    const constructors = [...file.routines, ...file.types.flatMap(({ routines }) => routines)].filter(
      ({ form, bodySpan }) => form === "constructor" && bodySpan,
    );
    const broken = constructors.filter((routine) => routine.faulty || !routine.body());
    counts.classes += total;
    counts.lostClasses += lines.length;
    counts.constructors += constructors.length;
    counts.lostConstructors += broken.length;
    yield* lines.map((line) => `  class ${clone.name}/${path}:${line}`);
    yield* broken.map(({ span }) => `  constructor ${clone.name}/${path}:${file.source.lineAt(span.start)}`);
  }
  objects.close();
  yield `${clone.name}: classes unanalysed: ${percent(counts.lostClasses, counts.classes)}; constructors: ${percent(counts.lostConstructors, counts.constructors)}`;
}
