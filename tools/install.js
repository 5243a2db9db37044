/**
 * Installs what the build needs, at the versions of the lock file, and nothing that only the tests use. It runs before
 * anything is installed, and so is plain JavaScript.
 */
import { execFileSync, execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const BUILD_TOOLS = ["esbuild", "tsx"];
/** Unpacked they take 130 MB, of which the build copies one file each. */
const GRAMMARS = { "tree-sitter-cpp": "tree-sitter-cpp.wasm", "tree-sitter-c-sharp": "tree-sitter-c_sharp.wasm" };

function readJson(path) {
  return JSON.parse(readFileSync(path, "utf8"));
}

/** An outer `npm install --global` passes its settings on. */
export function npm(command, cwd) {
  execSync(`npm ${command} --global=false --location=project --dry-run=false`, { cwd, stdio: ["ignore", 2, 2] });
}

export function canBuild(folder) {
  const names = [...Object.keys(readJson(join(folder, "package.json")).dependencies), ...BUILD_TOOLS];
  return [...names, ...Object.keys(GRAMMARS)].every((name) => existsSync(join(folder, "node_modules", name)));
}

function unpackGrammars(stage, { packages }) {
  const grammars = Object.entries(GRAMMARS).map(([name, file]) => ({
    ...packages[`node_modules/${name}`],
    name,
    file,
  }));
  const wanted = grammars.map(({ name, version }) => `${name}@${version}`).join(" ");
  npm(`pack ${wanted} --pack-destination=. --loglevel=error --ignore-scripts`, stage);
  for (const { name, version, integrity, file } of grammars) {
    const tarball = `${name}-${version}.tgz`;
    const digest = createHash("sha512")
      .update(readFileSync(join(stage, tarball)))
      .digest("base64");
    if (`sha512-${digest}` !== integrity) throw new Error(`${tarball} is not the file that package-lock.json names.`);
    execFileSync("tar", ["-xzf", tarball, `package/${file}`, "package/LICENSE"], { cwd: stage });
    renameSync(join(stage, "package"), join(stage, "node_modules", name));
  }
}

/** Replaces the folder's `node_modules`. `leftOut` names dependencies that will not be used. */
export function installForBuild(folder, leftOut = []) {
  const { dependencies, devDependencies, overrides } = readJson(join(folder, "package.json"));
  const kept = [
    ...Object.entries(dependencies).filter(([name]) => !leftOut.includes(name)),
    ...BUILD_TOOLS.map((name) => [name, devDependencies[name]]),
  ];
  const stage = mkdtempSync(join(folder, ".install-"));
  try {
    writeFileSync(join(stage, "package.json"), JSON.stringify({ dependencies: Object.fromEntries(kept), overrides }));
    cpSync(join(folder, "package-lock.json"), join(stage, "package-lock.json"));
    npm("ci --include=dev --include=optional --ignore-scripts --no-audit --no-fund", stage);
    unpackGrammars(stage, readJson(join(folder, "package-lock.json")));
    rmSync(join(folder, "node_modules"), { recursive: true, force: true });
    renameSync(join(stage, "node_modules"), join(folder, "node_modules"));
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}
