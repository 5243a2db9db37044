/** Compiles many small programs in few compiler runs, each in a namespace of its own. */

import { execFile, type SpawnSyncReturns, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { groupBy, lazy } from "../../analyzers/collections.ts";
import { fileNameOf, isProjectFile, type Language } from "../../analyzers/language.ts";
import type { Program } from "../../tools/cases/read.ts";

/** Source text by relative path. */
export type { Program };

interface Unit {
  /** Its folder and its namespace. */
  id: string;
  program: Program;
}

interface Compiler {
  name: string;
  isInstalled(): boolean;
  /** The error lines of one run, each starting with the path of its file. */
  run(folder: string, units: readonly Unit[], version: string | undefined): Promise<string[]>;
  /** An error may cause others in the units after it. */
  errorsSpread: boolean;
}

const ENV = { ...process.env, LC_ALL: "C", DOTNET_SYSTEM_GLOBALIZATION_INVARIANT: "1" };

function write(folder: string, path: string, text: string): void {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), text);
}

function errorsOf(command: string, args: string[], cwd: string): Promise<string[]> {
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd, env: ENV, maxBuffer: 1 << 28 }, (failure, stdout, stderr) => {
      const errors = `${stdout}${stderr}`.split(/\r?\n/).filter((line) => /: (fatal )?error\b/.test(line));
      if (failure && errors.length === 0) reject(new Error(`${failure.message}\n${stdout}`));
      else resolve(errors);
    });
  });
}

function captures({ program }: Unit, pattern: RegExp): string[] {
  return [...[...program.values()].join("\n").matchAll(pattern)].map((match) => match[1] ?? "");
}

function inCppNamespace(unit: Unit): string[] {
  const { id, program } = unit;
  const included = captures(unit, /^#\s*include "(.+)"/gm).map(fileNameOf);
  const roots = [...program.keys()].filter((path) => !included.includes(fileNameOf(path)));
  return [
    `namespace ${id} {`,
    ...roots.map((path) => `#include "${id}/${path}"`),
    ...captures(unit, /^#\s*define (\w+)/gm).map((macro) => `#undef ${macro}`),
    // Blames this unit if it leaves a brace open or closes one too many.
    `#line 1 "${id}/unbalanced braces"`,
    `} struct after_${id}; typedef ::after_${id} check_${id};`,
  ];
}

const gxx: Compiler = {
  name: "g++",
  errorsSpread: true,
  isInstalled: lazy(() => spawnSync("g++", ["--version"]).status === 0),
  run(folder, units, version) {
    for (const { id, program } of units) {
      // `#pragma once` takes files of equal content for one file.
      for (const [path, text] of program) write(folder, join(id, path), `${text}\n// ${id}\n`);
    }
    const system = new Set(units.flatMap((unit) => captures(unit, /^(#\s*include <.+>)/gm)));
    write(folder, "all.cpp", `${[...system, ...units.flatMap(inCppNamespace)].join("\n")}\n`);
    const options = version ? [`-std=c++${version}`, "-Wall", "-Werror"] : ["-std=c++20"];
    return errorsOf("g++", [...options, "-fsyntax-only", "-pedantic-errors", "all.cpp"], folder);
  },
};

function newestIn(folder: string): string {
  const versions = existsSync(folder) ? readdirSync(folder) : [];
  return join(folder, versions.sort((a, b) => a.localeCompare(b, "en", { numeric: true })).at(-1) ?? "");
}

const dotnetSdk = lazy(() => {
  const listed = spawnSync("dotnet", ["--list-sdks"], { encoding: "utf8" }).stdout ?? "";
  const [, version, sdks] = /(\S+) \[(.+)\]\s*$/.exec(listed) ?? [];
  if (!version || !sdks) return undefined;
  const assemblies = newestIn(join(newestIn(join(sdks, "..", "packs", "Microsoft.NETCore.App.Ref")), "ref"));
  const csc = join(sdks, version, "Roslyn", "bincore", "csc.dll");
  return existsSync(csc) && existsSync(assemblies) ? { csc, assemblies } : undefined;
});

const IMPLICIT_USINGS = [
  "System",
  "System.Collections.Generic",
  "System.IO",
  "System.Linq",
  "System.Threading",
  "System.Threading.Tasks",
];

const LATEST = ["-warn:0", "-langversion:latest", "usings.cs"];

function inCSharpNamespace(id: string, text: string): string {
  const blockScoped = text.replace(/^(namespace [\w.]+);([\s\S]*)/m, "$1 {$2\n}");
  return `namespace ${id} {\n#line 1\n${blockScoped}\n}\n`;
}

function runCsc(folder: string, units: readonly Unit[], options: readonly string[]): Promise<string[]> {
  const sdk = dotnetSdk();
  if (!sdk) throw new Error("The .NET SDK is not installed");
  const references = readdirSync(sdk.assemblies).filter((name) => name.endsWith(".dll"));
  const args = ["-nologo", "-unsafe", ...options];
  args.push(...references.map((name) => `-r:"${join(sdk.assemblies, name)}"`));
  write(folder, "usings.cs", IMPLICIT_USINGS.map((name) => `global using ${name};\n`).join(""));
  for (const { id, program } of units) {
    for (const [path, text] of program) {
      write(folder, join(id, path), inCSharpNamespace(id, text));
      args.push(`"${join(id, path)}"`);
    }
  }
  write(folder, "all.rsp", args.join("\n"));
  return errorsOf("dotnet", [sdk.csc, "-noconfig", "@all.rsp"], folder);
}

const csc: Compiler = {
  name: "the .NET SDK",
  errorsSpread: false,
  isInstalled: () => dotnetSdk() !== undefined,
  run: (folder, units, version) =>
    runCsc(folder, units, ["-target:library", ...(version ? [`-langversion:${version}`, "-warnaserror"] : LATEST)]),
};

/** Builds C# programs, by namespace, into one executable in `folder`, and returns a way to start it. */
export async function buildCSharp(
  folder: string,
  programs: ReadonlyMap<string, Program>,
): Promise<(args: readonly string[]) => SpawnSyncReturns<string>> {
  const units = [...programs].map(([id, program]) => ({ id, program }));
  const errors = await runCsc(folder, units, ["-target:exe", "-out:app.dll", ...LATEST]);
  if (errors.length > 0) throw new Error(errors.join("\n"));
  const version = `${basename(dotnetSdk()?.assemblies ?? "").replace("net", "")}.0`;
  const runtimeOptions = { framework: { name: "Microsoft.NETCore.App", version }, rollForward: "Major" };
  write(folder, "app.runtimeconfig.json", JSON.stringify({ runtimeOptions }));
  return (args) => spawnSync("dotnet", ["app.dll", ...args], { cwd: folder, env: ENV, encoding: "utf8" });
}

const COMPILERS: Record<Language, Compiler> = { cpp: gxx, csharp: csc };

/** Skips the test where the language's compiler is missing, or fails it under REQUIRE_TOOLS=true. */
export function needCompiler(language: Language, skip: (note: string) => void): void {
  const { name, isInstalled } = COMPILERS[language];
  if (isInstalled()) return;
  if (process.env.REQUIRE_TOOLS === "true") throw new Error(`REQUIRE_TOOLS is set, but ${name} is not installed`);
  skip(`${name} is not installed`);
}

/** The version that a program's project file names. Such a program is compiled as that, with warnings as errors. */
function versionOf(program: Program): string | undefined {
  const project = [...program].flatMap(([path, text]) => (isProjectFile(path) ? [text] : [])).join("\n");
  const named = /(?:CXX_STANDARD |cxx_std_|<LangVersion>)([\d.]+)/.exec(project)?.[1];
  return named ?? (/<TargetFramework>net4\d+</.test(project) ? "7.3" : undefined);
}

/** The errors of each program that does not compile. */
export async function compile(language: Language, programs: readonly Program[]): Promise<Map<Program, string[]>> {
  const { run, errorsSpread } = COMPILERS[language];
  const folder = mkdtempSync(join(tmpdir(), "ctorlint-compile-"));
  const failures = new Map<Program, string[]>();
  const all = programs.map((whole, index) => {
    return { id: `unit${index}`, whole, program: new Map([...whole].filter(([path]) => !isProjectFile(path))) };
  });
  try {
    for (let [version, units] of groupBy(all, ({ whole }) => versionOf(whole))) {
      // One error can hide others, so a program passes only in a run that has none.
      while (units.length > 0) {
        const errors = await run(folder, units, version);
        if (errors.length === 0) break;
        const ownErrors = ({ id }: Unit): string[] =>
          errors.filter((line) => line.split(/[\\/]/)[0] === id).map((line) => line.slice(id.length + 1));
        const blamed = units.filter((unit) => ownErrors(unit).length > 0).slice(0, errorsSpread ? 1 : undefined);
        if (blamed.length === 0) throw new Error(`Errors outside any program:\n${errors.join("\n")}`);
        for (const unit of blamed) failures.set(unit.whole, ownErrors(unit));
        units = units.filter((unit) => !blamed.includes(unit));
      }
    }
    return failures;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
