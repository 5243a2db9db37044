import { AnalysisPool } from "../analysis/pool.ts";
import { type Config, DEFAULT_CONFIG } from "../config/config.ts";
import { UserError } from "../errors.ts";
import { openFolder } from "../files/folder.ts";
import { findRepository, openLocalChange } from "../git/local-change.ts";
import { formatJson } from "../output/json.ts";
import { formatText } from "../output/text.ts";
import { isProblem, type Result } from "../review/result.ts";
import { checkFiles, reviewChange } from "../review/review.ts";
import { fixUntilStable } from "./fix.ts";
import { withProgress } from "./progress.ts";

export const FORMATTERS = {
  text: async (result: Result): Promise<string> => formatText(result),
  json: async (result: Result): Promise<string> => formatJson(result),
  markdown: async (result: Result): Promise<string> => (await import("../markdown/report.ts")).formatMarkdown(result),
};

export interface Options {
  format: keyof typeof FORMATTERS;
  preset?: Config["preset"];
  fix?: boolean;
}

function configFor({ preset }: Options): Config {
  return { ...DEFAULT_CONFIG, preset: preset ?? DEFAULT_CONFIG.preset };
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
    const { snapshot, selected } = await openFolder(root, paths.length > 0 ? paths : ["."]);
    const run = (): Promise<Result> =>
      withProgress((onProgress) => checkFiles(snapshot, selected, configFor(options), pool, onProgress));
    return options.fix ? fixUntilStable(root, run) : run();
  });
}

export function diff(options: Options & { base?: string; head?: string }): Promise<void> {
  if (options.fix && options.head) throw new UserError("--fix changes the working tree, so it cannot go with --head.");
  return report(options, async (pool) => {
    const repository = await findRepository(process.cwd());
    const run = async (): Promise<Result> => {
      const change = await openLocalChange(repository, options);
      return withProgress((onProgress) => reviewChange(change, configFor(options), pool, onProgress)).finally(
        change.close,
      );
    };
    return options.fix ? fixUntilStable(repository.git.folder, run) : run();
  });
}

export function pullRequest(url: string, options: Options & { post?: boolean }): Promise<void> {
  return report(options, async (pool) => {
    const { reviewPullRequestUrl } = await import("../github/by-url.ts");
    return reviewPullRequestUrl(url, {
      post: options.post ?? false,
      config: configFor(options),
      pool,
      env: process.env,
    });
  });
}
