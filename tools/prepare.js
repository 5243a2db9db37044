/** Builds on installation. A global installation brings no dependencies into this folder, so they may have to come first. */
import { existsSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { canBuild, installForBuild, npm } from "./install.js";

/**
 * To install from a git URL, npm runs `npm install` in a temporary clone. With `--global`, that inner run links the
 * clone into the place where the outer one is about to unpack the package, which then fails or leaves a dead link.
 *
 * The inner run also clears that place. npm unpacks a package that bundles a dependency before it starts on the
 * others, which is why package.json bundles one: otherwise they are being written there at that moment.
 */
function unlinkTemporaryClone({ _PACOTE_NO_PREPARE_: isInnerRun, npm_config_global_prefix: prefix }) {
  if (!isInnerRun || !prefix) return;
  const { name } = JSON.parse(readFileSync("package.json", "utf8"));
  const place = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  if (!existsSync(place) || realpathSync(place) !== realpathSync(".")) return;
  unlinkSync(place);
  mkdirSync(place);
}

if (!canBuild(".")) installForBuild(".");
npm("run build");
unlinkTemporaryClone(process.env);
