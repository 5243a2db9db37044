/** Builds the command line, without the server's dependencies, in the folder that the argument names. */
import { cpSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { installForBuild, npm } from "./install.js";

const SOURCES = ["analyzers", "src", "tools/build.ts", "app.yml", "package.json", "package-lock.json", "tsconfig.json"];
const FOR_THE_SERVER = [
  "probot",
  "@probot/pino",
  "@probot/get-private-key",
  "pino",
  "prom-client",
  "bullmq",
  "ioredis",
];
const FOR_PAGES = ["@picocss/pico", "highlight.js", "markdown-it"];

const checkout = fileURLToPath(new URL("..", import.meta.url));
const [folder] = process.argv.slice(2);
for (const source of SOURCES) cpSync(join(checkout, source), join(folder, source), { recursive: true });
installForBuild(folder, [...FOR_THE_SERVER, ...FOR_PAGES]);
npm("run build", folder);
