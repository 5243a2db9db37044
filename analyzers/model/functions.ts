/** C++ functions outside any class. Their prototypes are not parsed, so this reads their text. */
import type { SourceFile } from "../code/declarations.ts";
import { cached, memoize } from "../collections.ts";
import type { SourceText } from "../text/source-text.ts";
import type { Surroundings } from "./type-model.ts";

const MAX_PARAMETERS_LENGTH = 600;

const parameterLists = memoize((_: Surroundings) => new WeakMap<SourceFile, Map<string, string[][]>>());
const listsIn = memoize((_: SourceText) => new Map<string, string[][]>());

function declaredIn(text: string, name: string): string[][] {
  const head = `^[ \\t]*(?!return|else|throw|new|case)(?:[\\w:<>]+[ \\t*&]+){1,5}${name}[ \\t]*`;
  const pattern = new RegExp(`${head}\\(([^(){};]{0,${MAX_PARAMETERS_LENGTH}})\\)\\s*(?:noexcept\\s*)?[;{]`, "gm");
  return [...text.matchAll(pattern)].map(([, list = ""]) => list.replace(/<[^<>]*>/g, "").split(","));
}

/** That parameter of each function of this name, in the file or its direct includes. */
function parametersAt(project: Surroundings, file: SourceFile, name: string, index: number): string[] {
  const lists = cached(
    cached(parameterLists(project), file, () => new Map<string, string[][]>()),
    name,
    () => {
      const own = /^\w+$/.test(name) ? declaredIn(file.code, name) : [];
      if (own.length > 0 || !/^\w+$/.test(name)) return own;
      const sources = project.cpp.includes.of(file.path).flatMap((path) => project.files.source(path) ?? []);
      return sources.flatMap((source) =>
        cached(listsIn(source), name, () => (source.text.includes(name) ? declaredIn(source.text, name) : [])),
      );
    },
  );
  return lists.flatMap((list) => list[index] ?? []);
}

export function takesValue(project: Surroundings, file: SourceFile, name: string, index: number): boolean {
  const parameters = parametersAt(project, file, name, index);
  return parameters.length > 0 && parameters.every((each) => !each.includes("&") || /\bconst\b[^*]*&/.test(each));
}

export function takesConstPointer(project: Surroundings, file: SourceFile, name: string, index: number): boolean {
  const parameters = parametersAt(project, file, name, index);
  return parameters.length > 0 && parameters.every((each) => /\bconst\b[^*]*[*[]/.test(each));
}
