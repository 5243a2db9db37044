import { readFileSync } from "node:fs";
import { satisfies } from "semver";
import { expect, it } from "vitest";
import { repository, workspace } from "../support/workspace.ts";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const locked = Object.entries(JSON.parse(readFileSync("package-lock.json", "utf8")).packages);

it("locks no package that warns of its engine on Node 20", () => {
  const unfit = locked.filter(([, { engines }]) => !satisfies("20.19.0", engines?.node ?? "*"));
  expect(unfit.map(([name]) => name)).toEqual([]);
});

/** The real installer, in a package that is small enough to need no registry. */
it("installs globally from a git URL", { timeout: 180_000 }, () => {
  const tools = ["esbuild", "tsx", "tree-sitter-cpp", "tree-sitter-c-sharp"];
  const { name, version, type, bin, scripts, bundleDependencies } = manifest;
  const small = { name, version, type, bin, files: ["dist"], dependencies: {} };
  const source = repository({
    "package.json": JSON.stringify({ ...small, scripts: { prepare: scripts.prepare, build: "cp -R built dist" } }),
    "built/ctorlint.js": '#!/usr/bin/env node\nconsole.log("It runs.");\n',
    ...Object.fromEntries(["tools/prepare.js", "tools/install.js"].map((path) => [path, readFileSync(path)])),
    ...Object.fromEntries(tools.map((tool) => [`node_modules/${tool}/package.json`, "{}"])),
  });
  const flags = "--prefix=global --cache=cache --offline --no-audit --no-update-notifier --allow-git=all";
  const ran = workspace().shell(`npm install --global ${flags} git+file://${source.root} >&2 && global/bin/ctorlint`);
  expect(ran.stdout, ran.stderr).toBe("It runs.\n");
  // See tools/prepare.js.
  expect(bundleDependencies).not.toEqual([]);
});
