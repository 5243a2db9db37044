/** Reads the cases under test/cases, whose README describes the format. */
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { isProjectFile, type Language, languageOf } from "../../analyzers/language.ts";
import type { Rule } from "../../analyzers/rule.ts";
import { RULES } from "../../analyzers/rules/index.ts";

/** The files of a case, by path. */
export type Program = ReadonlyMap<string, string>;

export interface Case {
  name: string;
  language: Language;
  rules: Rule[];
  /** Without the markers, since rules read comments. */
  program: Program;
  /** The version before a change, for a rule that compares two. */
  before?: Program | undefined;
  compiles: boolean;
}

export interface FileCase extends Case {
  /** Each as `path:line rule subject`. */
  expected: string[];
  fixesPath: string;
}

const ROOT = fileURLToPath(new URL("../../test/cases", import.meta.url));
const EXPECT = /[ \t]*\/\/ expect: (.*)/g;
const NO_COMPILE = /^\/\/ no-compile: \S.*/m;
const EXAMPLE_HEADERS = ["cstring", "memory", "string", "utility", "vector"];

/** The default rules, and the one under test even if it is advice. */
function rulesFor(tested: string): Rule[] {
  return RULES.filter(({ name, severity }) => severity !== "advice" || name === tested);
}

function markersIn(path: string, text: string, folder: string): string[] {
  return text
    .split("\n")
    .flatMap((line, index) =>
      [...line.matchAll(EXPECT)]
        .flatMap((match) => (match[1] ?? "").trim().split(", "))
        .map((marker) => `${path}:${index + 1} ${marker.includes(" ") ? marker : `${folder} ${marker}`}`),
    );
}

function filesAt(location: string): { path: string; text: string }[] {
  const paths = statSync(location).isDirectory()
    ? readdirSync(location, { recursive: true, encoding: "utf8" }).map((path) => path.replaceAll("\\", "/"))
    : undefined;
  return (paths ?? [basename(location)])
    .filter((path) => languageOf(path) || isProjectFile(path))
    .sort()
    .map((path) => ({ path, text: readFileSync(paths ? join(location, path) : location, "utf8") }));
}

function readCase(folder: string, entry: string): FileCase {
  const location = join(ROOT, folder, entry);
  const isChange = existsSync(join(location, "base"));
  const files = filesAt(isChange ? join(location, "head") : location);
  const language = files.map(({ path }) => languageOf(path)).find(Boolean);
  if (!language) throw new Error(`${location} holds no C++ or C# source`);
  return {
    name: `${folder}/${entry}`,
    language,
    rules: rulesFor(folder),
    before: isChange ? new Map(filesAt(join(location, "base")).map(({ path, text }) => [path, text])) : undefined,
    program: new Map(files.map(({ path, text }) => [path, text.replace(EXPECT, "").replace(NO_COMPILE, "")])),
    compiles: !files.some(({ text }) => NO_COMPILE.test(text)),
    expected: files.flatMap(({ path, text }) => markersIn(path, text, folder)),
    fixesPath: `${location}.fixes`,
  };
}

export function fileCases(): FileCase[] {
  return readdirSync(ROOT, { withFileTypes: true })
    .filter((folder) => folder.isDirectory())
    .flatMap(({ name }) =>
      readdirSync(join(ROOT, name))
        .filter((entry) => !entry.endsWith(".fixes") && !entry.startsWith("."))
        .map((entry) => readCase(name, entry)),
    );
}

function exampleCase(rule: Rule, language: Language, kind: string, text: string): Case {
  // Examples are shown to readers, and leave out their includes.
  const includes = EXAMPLE_HEADERS.map((header) => `#include <${header}>\n`).join("");
  const programOf = (code: string): Program =>
    new Map([language === "cpp" ? ["example.cpp", includes + code] : ["Example.cs", code]]);
  const before = rule.examples[language]?.before;
  return {
    before: before ? programOf(before) : undefined,
    name: `${rule.name}: the ${kind} ${language} example`,
    language,
    rules: rulesFor(rule.name),
    program: programOf(text),
    compiles: true,
  };
}

export function exampleCases(): { rule: Rule; bad: Case; good: Case }[] {
  return RULES.flatMap((rule) =>
    Object.entries(rule.examples).map(([language, { bad, good }]) => ({
      rule,
      bad: exampleCase(rule, language as Language, "bad", bad),
      good: exampleCase(rule, language as Language, "good", good),
    })),
  );
}
