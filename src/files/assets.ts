import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { WasmSource } from "../../analyzers/syntax/parser.ts";

function findPackageRoot(folder: string): string {
  return existsSync(join(folder, "app.yml")) || dirname(folder) === folder ? folder : findPackageRoot(dirname(folder));
}

const packageRoot = findPackageRoot(dirname(fileURLToPath(import.meta.url)));

/** A file that ships with ctorlint, whether it runs from its sources or from the build. */
export function assetPath(...segments: string[]): string {
  return join(packageRoot, ...segments);
}

export const wasm: WasmSource = {
  runtime: () => readFileSync(assetPath("dist", "wasm", "runtime.wasm")),
  grammar: (language) => readFileSync(assetPath("dist", "wasm", `${language}.wasm`)),
};

export function manifest(): Record<"version" | "description", string> {
  return JSON.parse(readFileSync(assetPath("package.json"), "utf8"));
}
