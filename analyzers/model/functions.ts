/** C++ functions outside any class. Their prototypes are not parsed, so this reads their text. */
import type { SourceFile } from "../code/declarations.ts";
import { cached, memoize } from "../collections.ts";
import type { SourceText } from "../text/source-text.ts";
import type { Surroundings } from "./type-model.ts";

const MAX_PARAMETERS_LENGTH = 700;
const MAX_HEAD_LENGTH = 200;

const parameterLists = memoize((_: Surroundings) => new WeakMap<SourceFile, Map<string, string[][]>>());
const listsIn = memoize((_: SourceText) => new Map<string, string[][]>());

const BEFORE_NAME = /^[ \t]*(?!return|else|throw|new|case)(?:[\w:<>]+[ \t*&]+){1,5}$/;
const AFTER_NAME = /^[ \t]*\(([^(){};]*)\)\s*(?:noexcept\s*)?[;{]/;

function declaredIn(text: string, name: string): string[][] {
  const lists: string[][] = [];
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + name.length)) {
    const list = AFTER_NAME.exec(text.slice(at + name.length, at + MAX_PARAMETERS_LENGTH))?.[1];
    const head = list === undefined ? "" : text.slice(Math.max(0, at - MAX_HEAD_LENGTH), at);
    if (list !== undefined && BEFORE_NAME.test(head.slice(head.lastIndexOf("\n") + 1)))
      lists.push(list.replace(/<[^<>]*>/g, "").split(","));
  }
  return lists;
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
      return sources.flatMap((source) => cached(listsIn(source), name, () => declaredIn(source.text, name)));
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
