/** Bundles the program into `dist/`, with the WebAssembly that it loads. */
import { chmodSync, copyFileSync, mkdirSync } from "node:fs";
import { build } from "esbuild";

const WASM: Record<string, [packageName: string, file: string]> = {
  runtime: ["web-tree-sitter", "web-tree-sitter.wasm"],
  cpp: ["tree-sitter-cpp", "tree-sitter-cpp.wasm"],
  csharp: ["tree-sitter-c-sharp", "tree-sitter-c_sharp.wasm"],
};

mkdirSync("dist/wasm", { recursive: true });
for (const [name, [packageName, file]] of Object.entries(WASM)) {
  copyFileSync(`node_modules/${packageName}/${file}`, `dist/wasm/${name}.wasm`);
  copyFileSync(`node_modules/${packageName}/LICENSE`, `dist/wasm/${name}.LICENSE`);
}

await build({
  entryPoints: { ctorlint: "src/cli/main.ts", worker: "src/analysis/worker.ts" },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  packages: "external",
  platform: "node",
  format: "esm",
  target: "node20",
  logLevel: "warning",
});
chmodSync("dist/ctorlint.js", 0o755);
