import { appendFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { assetPath } from "../../src/files/assets.ts";
import { clockMs, execute, pair, programIn, type Row, ratio } from "./timing.ts";

const CTORLINT = programIn();
const PARSE_ONE_FILE = `
import { readFileSync } from "node:fs";
import { Language, Parser } from "web-tree-sitter";
await Parser.init();
new Parser().setLanguage(await Language.load(process.argv[1])).parse(readFileSync(process.argv[2], "utf8"));`;

export async function wholeTree(checkout: string): Promise<Row[]> {
  const ours = (): number => execute(checkout, process.execPath, CTORLINT, "check").ms;
  const cppcheck = (): number =>
    execute(checkout, "cppcheck", "--quiet", "--enable=warning", "--max-configs=1", ".").ms;
  const byClock = await pair(
    () => clockMs(ours),
    () => clockMs(cppcheck),
    5,
  );
  return [
    ratio("`ctorlint check` / cppcheck, by the clock", byClock, 1),
    ratio("The same, in processor time", await pair(ours, cppcheck, 5, 0), 1),
  ];
}

/** Adds a class to one source file, in a scratch clone. */
export async function oneFileDiff(checkout: string, path: string): Promise<Row> {
  const clone = mkdtempSync(join(tmpdir(), "ctorlint-bench-"));
  try {
    execute(checkout, "git", "clone", "--quiet", "--shared", ".", clone);
    appendFileSync(join(clone, path), "\nstruct Added {\n  Added(int n) : count(count) {}\n  int count;\n};\n");
    const ours = (): number => {
      const { output, ms } = execute(clone, process.execPath, CTORLINT, "diff", "--base", "HEAD");
      if (!output.includes("`count`")) throw new Error("The added bug was not found");
      return ms;
    };
    const grammar = assetPath("dist", "wasm", "cpp.wasm");
    const bare = (): number =>
      execute(
        assetPath(),
        process.execPath,
        "--input-type=module",
        "--eval",
        PARSE_ONE_FILE,
        grammar,
        join(clone, path),
      ).ms;
    return ratio(`One-file \`ctorlint diff\` / a process that parses ${path}`, await pair(ours, bare, 11), 1.5);
  } finally {
    rmSync(clone, { recursive: true, force: true });
  }
}
