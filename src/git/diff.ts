import { EXTENSIONS } from "../../analyzers/language.ts";
import type { ChangedFile } from "../review/change.ts";
import type { Git } from "./git.ts";

/** The same hunks whatever the user's git configuration says. */
const DIFF = [
  ["-c", "diff.suppressBlankEmpty=false", "-c", "core.bigFileThreshold=3m"],
  ["diff", "--raw", "--patch", "-z", "--find-renames", "--unified=3", "--inter-hunk-context=0"],
  ["--no-ext-diff", "--no-textconv", "--no-color", "--no-relative", "--ignore-submodules", "--diff-filter=ADMRT"],
].flat();

/** As git's patterns. */
export const SOURCE_PATHS = EXTENSIONS.map((extension) => `:(top,icase)*.${extension}`);

/** The review must know of a changed `.gitattributes` or licence, to go by the base's version of it. */
const LICENCES = ["*licen[sc]e*", "copying*", "copyright*"].map((name) => `:(top,glob,icase)**/${name}`);
const WANTED = [...SOURCE_PATHS, ":(top,glob)**/.gitattributes", ...LICENCES];

/** Stands for what is staged, in the place of a commit. */
export const INDEX = "--cached";

/** The source files that differ between a commit and another, or the working tree. */
export async function changedFiles(git: Git, base: string, head: string | undefined): Promise<ChangedFile[]> {
  const output = await git.run(...DIFF, base, ...(head ? [head] : []), "--", ...WANTED);
  const boundary = output.indexOf("\0\0");
  if (boundary < 0) return [];
  const records = output.slice(0, boundary).split("\0");
  const sections = output
    .slice(boundary + 2)
    .split(/(?:^|\n)diff --git /)
    .slice(1);
  const files: ChangedFile[] = [];
  for (let record = 0, section = 0; record < records.length; section++) {
    const status = records[record++]?.split(" ")[4]?.[0];
    const previousPath = status === "R" ? records[record++] : undefined;
    const path = records[record++] ?? "";
    // Git shows a change of type as a deletion and then an addition.
    if (status === "T") section++;
    const text = sections[section] ?? "";
    const firstHunk = text.indexOf("\n@@ ");
    files.push({
      path,
      status: status === "A" || status === "T" ? "added" : status === "D" ? "removed" : "modified",
      previousPath,
      patch: firstHunk < 0 ? undefined : text.slice(firstHunk + 1).replace(/\n$/, ""),
    });
  }
  return files;
}
