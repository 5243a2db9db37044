/** Which version of its language a file may use: what its project's files say, or else what its code shows. */
import type { SourceFile } from "../code/declarations.ts";
import { cached, memoize } from "../collections.ts";
import { folderOf, type Language } from "../language.ts";
import type { Surroundings } from "./type-model.ts";

const CPP_SETTING = /(?:CXX_STANDARD[\s"]+|cxx_std_|(?:c|gnu)\+\+|stdcpp)(98|03|0x|1[147yz]|2[036abc]|latest)\b/g;
const CPP_DRAFTS: Record<string, number> = { "0x": 11, "1y": 14, "1z": 17, "2a": 20, "2b": 23, "2c": 26, latest: 23 };
/** Syntax and library names that came with each version, newest first. */
const SIGNS: Record<Language, [number, RegExp][]> = {
  cpp: [[20, /std::(ranges|views|span|format|jthread)\b|<=>|\b(consteval|constinit|co_await|co_return)\b/]],
  csharp: [
    [12, /\b(class|struct)\s+\w+(<[^<>]*>)?\(|=\s*\[\s*\]\s*;/],
    [10, /^namespace [\w.]+;/m],
    [9, /\bnew\s*\(|\brecord\s+\w+|\binit\s*[;{]|\bis not\b/],
  ],
};
/** Where nothing says otherwise. */
const ASSUMED: Record<Language, number> = { cpp: 11, csharp: 7.3 };

function cppVersionsIn(text: string): number[] {
  const settings = [...text.replace(/#.*/g, "").matchAll(CPP_SETTING)];
  return settings.map(([, written = ""]) => CPP_DRAFTS[written] ?? (written === "98" ? 3 : Number(written)));
}

/** Without a `LangVersion`, the compiler takes the version that came with the target framework. */
function defaultFor(framework: string): number {
  const modern = /^net(\d+)\./.exec(framework)?.[1];
  if (modern) return Number(modern) + 4;
  return /^(netcoreapp3|netstandard2\.1)/.test(framework) ? 8 : ASSUMED.csharp;
}

function elements(text: string, name: string): string[] {
  const pattern = new RegExp(`<${name}(?:\\s[^<>]{0,300})?>([^<]{0,300})<`, "g");
  const values = [...text.matchAll(pattern)].flatMap(([, value = ""]) => value.split(";"));
  return values.map((value) => value.trim()).filter((value) => value !== "" && !value.includes("$"));
}

/** The oldest version that the nearest files to name any ask for. */
function declaredFor({ files }: Surroundings, file: SourceFile): number | undefined {
  const folders = [folderOf(file.path)];
  while (folders.at(-1) !== "") folders.push(folderOf(folders.at(-1) ?? ""));
  const isOwn = (path: string): boolean => /\.(csproj|props)$/.test(path) === (file.language === "csharp");
  const levels = folders.map((folder) => files.index.projectFilesIn(folder).filter(isOwn).slice(0, 4));
  files.prefetch(levels.flat());
  const nearest = (read: (text: string) => number[]): number | undefined => {
    const versions = levels.map((paths) => paths.flatMap((path) => read(files.text(path) ?? "")));
    const found = versions.find((each) => each.length > 0);
    return found && Math.min(...found);
  };
  if (file.language === "cpp") return nearest(cppVersionsIn);
  const named = (value: string): number => (/^(latest|preview)/i.test(value) ? 12 : Number(value));
  return (
    nearest((text) => elements(text, "LangVersion").map(named).filter(Number.isFinite)) ??
    nearest((text) => elements(text, "TargetFramework(?:s|Version)?").map(defaultFor))
  );
}

const shownBy = memoize(
  ({ language, code }: SourceFile): number =>
    SIGNS[language].find(([, sign]) => sign.test(code))?.[0] ?? ASSUMED[language],
);

const declared = memoize((_: Surroundings) => new Map<string, number | undefined>());

function statedFor(project: Surroundings, file: SourceFile): number | undefined {
  return cached(declared(project), `${file.language} ${folderOf(file.path)}`, () => declaredFor(project, file));
}

export function isKnownOlder(project: Surroundings, version: number, file: SourceFile): boolean {
  return (statedFor(project, file) ?? version) < version;
}

/** Code in the first file may use what came with this version. The others are compiled with it. */
export function allowsVersion(
  project: Surroundings,
  version: number,
  file: SourceFile,
  ...others: SourceFile[]
): boolean {
  const stated = statedFor(project, file);
  return stated === undefined ? [file, ...others].some((each) => shownBy(each) >= version) : stated >= version;
}

/** The same, or the project's files name no version and so leave it to whoever builds, as CI often does. */
export function mayBeVersion(
  project: Surroundings,
  version: number,
  file: SourceFile,
  ...others: SourceFile[]
): boolean {
  const isLeftOpen = statedFor(project, file) === undefined && project.files.index.projectFilesIn("").length > 0;
  return isLeftOpen || allowsVersion(project, version, file, ...others);
}
