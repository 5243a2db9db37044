/** Bundles the program into `dist/`, with the WebAssembly that it loads. */
import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";

const WASM: Record<string, [packageName: string, file: string]> = {
  runtime: ["web-tree-sitter", "web-tree-sitter.wasm"],
  cpp: ["tree-sitter-cpp", "tree-sitter-cpp.wasm"],
  csharp: ["tree-sitter-c-sharp", "tree-sitter-c_sharp.wasm"],
};

/** Every command loads these. Inside the bundle they cost no lookups in `node_modules`, which show in a short run. */
const INLINED = ["commander", "diff", "lru-cache", "p-limit", "picocolors", "picomatch", "web-tree-sitter"];
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8")) as { dependencies: Record<string, string> };

rmSync("dist/chunks", { recursive: true, force: true });
for (const folder of ["dist/wasm", "dist/licences"]) mkdirSync(folder, { recursive: true });
for (const [name, [packageName, file]] of Object.entries(WASM)) {
  copyFileSync(`node_modules/${packageName}/${file}`, `dist/wasm/${name}.wasm`);
  copyFileSync(`node_modules/${packageName}/LICENSE`, `dist/licences/${packageName}`);
}

// p-limit brings yocto-queue with it.
for (const name of [...INLINED, "yocto-queue"]) {
  const licence = readdirSync(`node_modules/${name}`).find((file) => /^licen[sc]e/i.test(file));
  copyFileSync(`node_modules/${name}/${licence}`, `dist/licences/${name}`);
}

await build({
  entryPoints: { ctorlint: "src/cli/main.ts", worker: "src/workers/worker.ts" },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  external: Object.keys(dependencies).filter((name) => !INLINED.includes(name)),
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  },
  platform: "node",
  format: "esm",
  target: "node20",
  logLevel: "warning",
});
chmodSync("dist/ctorlint.js", 0o755);
