export type Language = "cpp" | "csharp";

const HEADER_EXTENSIONS = new Set(["h", "hh", "hpp", "hxx", "h++", "hp", "cuh"]);
const SOURCE_EXTENSIONS = new Set([
  "cpp",
  "cc",
  "cxx",
  "c++",
  "cp",
  "cu",
  "cppm",
  "ixx",
  "inl",
  "ipp",
  "tpp",
  "tcc",
  "txx",
  "ino",
]);

export const EXTENSIONS: readonly string[] = [...HEADER_EXTENSIONS, ...SOURCE_EXTENSIONS, "c", "cs"];

export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

/** The file's name up to its first dot, in lower case. */
export function stemOf(path: string): string {
  const name = fileNameOf(path);
  const dot = name.indexOf(".");
  return (dot < 0 ? name : name.slice(0, dot)).toLowerCase();
}

function extensionOf(path: string): string {
  const name = fileNameOf(path);
  return name.includes(".") ? name.slice(name.lastIndexOf(".") + 1) : "";
}

/** `config.h.in` is what a build makes `config.h` from. */
function withoutTemplateEnding(path: string): string {
  return path.endsWith(".in") ? path.slice(0, -".in".length) : path;
}

/** Some libraries name their headers as the standard library does: `include/osg/Node`. Only an `#include` leads to one. */
function isBareHeader(path: string): boolean {
  return /(?:^|\/)include\/(?:[^/]+\/)+\w+$/.test(path);
}

export function isHeader(path: string): boolean {
  return isBareHeader(path) || HEADER_EXTENSIONS.has(extensionOf(withoutTemplateEnding(path)).toLowerCase());
}

/** A build file that may say which version of its language a project is written in. */
export function isProjectFile(path: string): boolean {
  return /^(CMakeLists\.txt|meson\.build|Directory\.Build\.props)$|\.(pro|vcxproj|csproj)$/.test(fileNameOf(path));
}

export function languageOf(path: string): Language | undefined {
  const extension = extensionOf(path);
  const lower = extension.toLowerCase();
  if (lower === "cs") return "csharp";
  // By long convention `.C` is C++ and `.c` is C.
  return extension === "C" || HEADER_EXTENSIONS.has(lower) || SOURCE_EXTENSIONS.has(lower) ? "cpp" : undefined;
}

/** Also knows scripts, fragments and templates. They are often no valid code alone, so only those named are read. */
export function languageToRead(path: string): Language | undefined {
  const extension = extensionOf(path).toLowerCase();
  if (extension === "csx") return "csharp";
  return extension === "inc" || isBareHeader(path) ? "cpp" : languageOf(withoutTemplateEnding(path));
}
