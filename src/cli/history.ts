import { configAround } from "../config/local.ts";
import { UserError } from "../errors.ts";
import { projectName } from "../files/shown-paths.ts";
import { findRepository } from "../git/repository.ts";
import { type History, reviewHistory } from "../history/history.ts";
import { formatHistoryJson } from "../print/machine/history.ts";
import { formatHistoryText } from "../print/terminal/history.ts";
import { type Options, overridesOf } from "./options.ts";
import { withPool } from "./pool.ts";
import { commitBar, withProgress } from "./progress.ts";
import { COULD_NOT_RUN, writeOutput } from "./streams.ts";

const FORMATTERS = {
  text: formatHistoryText,
  json: formatHistoryJson,
  html: async (result: History, folder: string): Promise<string> =>
    (await import("../print/html/report/history.ts")).formatHistoryHtml(result, projectName(folder)),
};
/** Git takes no larger number. */
const MAX_COUNT = 2 ** 31 - 1;

interface HistoryOptions extends Pick<Options, "preset" | "config" | "rule"> {
  format: keyof typeof FORMATTERS;
  count: string;
}

/** Nobody can mend a past commit, so comments do not change the exit status. */
export function history(options: HistoryOptions): Promise<void> {
  if (!/^0*[1-9]\d*$/.test(options.count))
    throw new UserError(`--count takes a whole number from 1 up, not "${options.count}".`);
  const count = Math.min(Number(options.count), MAX_COUNT);
  return withPool(async (pool) => {
    const override = await overridesOf(options);
    const { git } = await findRepository(process.cwd());
    const config = override(await configAround(git.folder, options.config));
    const result = await withProgress(
      (onProgress) => reviewHistory({ git, count, config, pool, onProgress }),
      commitBar,
    );
    await writeOutput(`${await FORMATTERS[options.format](result, git.folder)}\n`);
    if (result.reviewed.length === 0 && result.unread.length > 0) process.exitCode = COULD_NOT_RUN;
  });
}
