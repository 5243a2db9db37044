/**
 * Builds on installation. `npm install --global .` links this folder and installs nothing in it, so the dependencies
 * may have to come first. That is why this file is plain JavaScript.
 */
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

function npm(command) {
  const { status } = spawnSync(`npm ${command} --global=false --location=project`, { shell: true, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

const { dependencies, devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
if (Object.keys({ ...dependencies, ...devDependencies }).some((name) => !existsSync(`node_modules/${name}`)))
  npm("ci --include=dev --ignore-scripts --no-audit --no-fund");
npm("run build");
