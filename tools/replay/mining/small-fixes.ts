/** The small commits whose message says that they mend something. */
import { chunks } from "../../../analyzers/collections.ts";
import { languageOf } from "../../../analyzers/language.ts";
import type { Git } from "../../../src/git/git.ts";

const FIX_WORDS =
  "fix|bug|crash|init|valgrind|coverity|forg[oe]t|miss|leak|copy|copie|clone|dispos|reset|clear|c.?tor|constructor|swap|self.?assign|unsubscri|segf|oops|wrong|correct";
const MAX_FILES = 4;
const MAX_CHANGED_LINES = 30;
const COMMITS_PER_CALL = 500;

export interface FileEdit {
  path: string;
  added: string[];
  removed: string[];
}

export interface SmallFix {
  id: string;
  parent: string;
  message: string;
  edits: FileEdit[];
}

function editsIn(patch: string): FileEdit[] {
  return patch
    .split(/^diff --git /m)
    .map((section) => {
      const rows = section.slice(section.indexOf("\n@@")).split("\n");
      const marked = (sign: string): string[] =>
        rows.filter((row) => row[0] === sign).map((row) => row.slice(1).trim());
      const path = /^\+\+\+ b\/(.*?)\t?$/m.exec(section)?.[1] ?? "";
      return { path, added: marked("+").filter(Boolean), removed: marked("-").filter(Boolean) };
    })
    .filter(({ path }) => languageOf(path));
}

/** Comparing trees is cheaper than comparing texts, so the number of files is tested first. */
async function touchingFewFiles(git: Git, head: string): Promise<string[]> {
  const filter = ["--no-merges", "-i", "-E", `--grep=${FIX_WORDS}`];
  const log = await git.run("log", ...filter, "--no-renames", "--name-status", "--format=%x00%H", head);
  return log.split("\0").flatMap((entry) => {
    const [id = "", ...files] = entry.split("\n").filter(Boolean);
    const sources = files.filter(languageOf);
    const isSmall = sources.length > 0 && sources.length <= MAX_FILES && files.length <= 2 * MAX_FILES;
    return isSmall && sources.some((file) => file.startsWith("M")) ? [id] : [];
  });
}

export async function smallFixes(git: Git, head: string): Promise<SmallFix[]> {
  const fixes: SmallFix[] = [];
  for (const ids of chunks(await touchingFewFiles(git, head), COMMITS_PER_CALL)) {
    const options = ["--no-walk=unsorted", "--no-renames", "-p", "-U0", "--format=%x00%H %P%x00%B%x00"];
    const sources = ["*.cs", "*.h*", "*.c[cpx]*", "*.inl", "*.ipp"];
    const fields = (await git.run("log", ...options, ...ids, "--", ...sources)).split("\0");
    for (let at = 1; at < fields.length; at += 3) {
      const [id = "", parent = ""] = fields[at]?.split(" ") ?? [];
      const edits = editsIn(fields[at + 2] ?? "");
      const changed = edits.flatMap(({ added, removed }) => [...added, ...removed]).length;
      if (changed <= MAX_CHANGED_LINES) fixes.push({ id, parent, message: fields[at + 1] ?? "", edits });
    }
  }
  return fixes;
}
