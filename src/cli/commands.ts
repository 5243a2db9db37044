import { setFlagsFromString } from "node:v8";
import { CONFIG_PATHS, type Config, DEFAULT_CONFIG } from "../config/config.ts";
import { configAround, configFrom, readConfigFile } from "../config/local.ts";
import { UserError } from "../errors.ts";
import { openFolder } from "../files/folder.ts";
import { findRepository, type LocalChange, openLocalChange } from "../git/local-change.ts";
import { formatJson } from "../print/machine/json.ts";
import { formatText } from "../print/terminal/text.ts";
import { isProblem, type Result } from "../review/result.ts";
import { checkFiles, reviewChange } from "../review/review.ts";
import { AnalysisPool } from "../workers/pool.ts";
import { fixUntilStable } from "./fix.ts";
import { withProgress } from "./progress.ts";

const SHORT_RUN_FILES = 200;

export const FORMATTERS = {
  text: async (result: Result): Promise<string> => formatText(result),
  json: async (result: Result): Promise<string> => formatJson(result),
  markdown: async (result: Result): Promise<string> =>
    (await import("../print/markdown/report.ts")).formatMarkdown(result),
  sarif: async (result: Result): Promise<string> => (await import("../print/machine/sarif.ts")).formatSarif(result),
};

export interface Options {
  format: keyof typeof FORMATTERS;
  preset?: Config["preset"];
  config?: string;
  fix?: boolean;
}

function withPreset(config: Config, { preset }: Options): Config {
  return { ...config, preset: preset ?? config.preset };
}

/** Between two commits the settings are those of the base, as the App reads them from the default branch. */
async function configForDiff(root: string, change: LocalChange, options: Options & { head?: string }): Promise<Config> {
  if (options.config || !options.head) return configAround(root, options.config);
  for (const path of CONFIG_PATHS) {
    const content = await change.readFromBaseTip(path);
    if (content instanceof Uint8Array) return configFrom(content, path);
  }
  return DEFAULT_CONFIG;
}

/** Optimizing the grammars costs more than it saves in a short run, and the process waits for it before it exits. */
function tuneForSize(fileCount: number): void {
  if (fileCount <= SHORT_RUN_FILES) setFlagsFromString("--liftoff-only");
}

async function report({ format }: Options, run: (pool: AnalysisPool) => Promise<Result>): Promise<void> {
  const pool = new AnalysisPool(1);
  pool.warmUp();
  try {
    const result = await run(pool);
    process.stdout.write(`${(await FORMATTERS[format](result)).trimEnd()}\n`);
    process.exitCode = result.findings.some(isProblem) ? 1 : 0;
  } finally {
    await pool.close();
  }
}

export function check(paths: string[], options: Options): Promise<void> {
  return report(options, async (pool) => {
    const root = process.cwd();
    const config = withPreset(await configAround(root, options.config), options);
    const { snapshot, selected, named } = await openFolder(root, paths.length > 0 ? paths : ["."]);
    tuneForSize(selected.length);
    const run = async (): Promise<Result> => {
      const review = await withProgress((onProgress) => checkFiles(snapshot, selected, config, pool, onProgress));
      // Silence about what was asked for by name would pass for a clean result.
      return { ...review, skipped: [...review.skipped, ...review.ignored.filter(({ path }) => named.has(path))] };
    };
    return options.fix ? fixUntilStable(root, run) : run();
  });
}

export function diff(options: Options & { base?: string; head?: string }): Promise<void> {
  if (options.fix && options.head) throw new UserError("--fix changes the working tree, so it cannot go with --head.");
  return report(options, async (pool) => {
    const repository = await findRepository(process.cwd());
    const run = async (): Promise<Result> => {
      const change = await openLocalChange(repository, options);
      tuneForSize(change.files.length);
      try {
        const config = withPreset(await configForDiff(repository.git.folder, change, options), options);
        return await withProgress((onProgress) => reviewChange(change, config, pool, onProgress));
      } finally {
        change.close();
      }
    };
    return options.fix ? fixUntilStable(repository.git.folder, run) : run();
  });
}

export function pullRequest(url: string, options: Options & { post?: boolean }): Promise<void> {
  return report(options, async (pool) => {
    const { reviewPullRequestUrl } = await import("../github/by-url.ts");
    const config = options.config === undefined ? undefined : await readConfigFile(options.config);
    return reviewPullRequestUrl(url, {
      post: options.post ?? false,
      config,
      preset: options.preset,
      pool,
      env: process.env,
    });
  });
}
