import { configAround } from "../config/local.ts";
import { decode, normalize } from "../files/encoding.ts";
import { type Folder, openFolder } from "../git/folder.ts";
import { withUnsaved } from "../git/working-files.ts";
import type { Snapshot } from "../review/change.ts";
import type { AddedSuppression, Result, Skipped } from "../review/result.ts";
import { checkFiles } from "../review/review.ts";
import { type Run, reportAfterFixing } from "./fix.ts";
import { type Options, overridesOf } from "./options.ts";
import { tuneForSize, withPool } from "./pool.ts";
import { withProgress } from "./progress.ts";

const SUPPRESSION = "ctorlint";
const SUPPRESSION_BYTES = [Buffer.from(SUPPRESSION), Buffer.from(SUPPRESSION, "utf16le").subarray(0, -1)];

function suppressionsIn(path: string, content: Uint8Array): AddedSuppression[] {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  if (!SUPPRESSION_BYTES.some((marker) => bytes.includes(marker))) return [];
  return normalize(decode(content)?.text ?? "")
    .split("\n")
    .flatMap((row, index) => {
      const comment = row.search(/\/[/*]|^\s*\*/);
      return comment >= 0 && row.includes(SUPPRESSION, comment)
        ? [{ path, line: index + 1, text: row.slice(comment) }]
        : [];
    });
}

/** Notes the suppression comments of each file as it is read, to spare a second reading. */
function noting(snapshot: Snapshot, found: Map<string, AddedSuppression[]>): Snapshot {
  return {
    ...snapshot,
    async read(path) {
      const content = await snapshot.read(path);
      if (content instanceof Uint8Array) found.set(path, suppressionsIn(path, content));
      return content;
    },
  };
}

/** Silence about what was asked for by name would pass for a clean result. */
function namedButIgnored({ named, folders }: Folder, { ignored }: Result): Skipped[] {
  const reasons = new Map(ignored.map(({ path, reason }) => [path, reason]));
  const wholeFolders = [...folders]
    .filter(([, sources]) => sources.every((path) => reasons.has(path)))
    .map(([path, sources]) => ({ path, reason: [...new Set(sources.map((each) => reasons.get(each)))].join(", ") }));
  return [...ignored.filter(({ path }) => named.has(path)), ...wholeFolders];
}

export function check(paths: string[], options: Options): Promise<void> {
  return withPool(async (pool) => {
    const root = process.cwd();
    const config = (await overridesOf(options))(await configAround(root, options.config));
    const folder = await openFolder(root, paths.length > 0 ? paths : ["."]);
    const { selected } = folder;
    tuneForSize(selected.length);
    const run: Run = async (unsaved) => {
      const suppressions = new Map<string, AddedSuppression[]>();
      const snapshot = noting(withUnsaved(folder.snapshot, unsaved), suppressions);
      const result = await withProgress((onProgress) =>
        checkFiles(snapshot, selected, config, pool, onProgress, folder.named),
      );
      for (const { path } of result.ignored) suppressions.delete(path);
      return {
        ...result,
        skipped: [...result.skipped, ...folder.skipped, ...namedButIgnored(folder, result)],
        addedSuppressions: selected.flatMap((path) => suppressions.get(path) ?? []),
      };
    };
    await reportAfterFixing(run, root, options);
  });
}
