/** Prints a result in the format that was asked for, and sets the exit status. */

import { appendFile } from "node:fs/promises";
import { causeOf } from "../files/disk.ts";
import { fromCurrentFolder, fromRepositoryTop, projectName } from "../files/shown-paths.ts";
import { wasRefused } from "../git/working-files.ts";
import { formatJson } from "../print/machine/json.ts";
import { withPaths } from "../print/paths.ts";
import { formatStatistics, statisticsOf } from "../print/terminal/statistics.ts";
import { formatClosing, formatText } from "../print/terminal/text.ts";
import { type AddedSuppression, isProblem, type Result } from "../review/result.ts";
import type { Options } from "./options.ts";
import { COULD_NOT_RUN, warn, writeOutput } from "./streams.ts";

export interface Outcome extends Result {
  /** The comments in which to look for a mistake. */
  addedSuppressions: AddedSuppression[];
}

/** GitHub shows only the first annotations of a step, so in Actions the whole report goes to the job's summary too. */
async function annotate(result: Result): Promise<string> {
  const { formatAnnotations, formatJobSummary } = await import("../print/machine/annotations.ts");
  const summary = process.env.GITHUB_STEP_SUMMARY;
  if (summary) {
    await appendFile(summary, formatJobSummary(result)).catch((error: unknown) =>
      warn(`Cannot write the job's summary: ${causeOf(error)}`),
    );
  }
  return formatAnnotations(result);
}

/** `root` is the folder that the result's paths start from, where its files are on this disk. */
async function format(result: Result, root: string | undefined, options: Options): Promise<string> {
  const { format, statistics, notes } = options;
  switch (format) {
    case "text": {
      const shown = withPaths(result, fromCurrentFolder(root));
      return statistics ? `${formatStatistics(shown)}${formatClosing(shown)}` : formatText(shown, notes);
    }
    case "json":
      return formatJson(result, statistics ? statisticsOf(result) : undefined);
    case "markdown":
      return (await import("../print/markdown/report.ts")).formatMarkdown(result);
    case "sarif":
      return (await import("../print/machine/sarif.ts")).formatSarif(withPaths(result, fromRepositoryTop(root)));
    case "html": {
      const { formatHtml } = await import("../print/html/report/result.ts");
      return formatHtml(withPaths(result, fromRepositoryTop(root)), root && projectName(root));
    }
    case "github":
      return annotate(withPaths(result, fromRepositoryTop(root)));
  }
}

async function hintAtSuppressions({ addedSuppressions }: Outcome, root: string | undefined): Promise<void> {
  if (addedSuppressions.length === 0) return;
  const { suppressionHints } = await import("../config/suppression-hints.ts");
  for (const { path, line, text } of addedSuppressions)
    for (const hint of suppressionHints(text)) warn(`${fromCurrentFolder(root)(path)}:${line}: ${hint}`);
}

function statusOf({ findings, skipped }: Result, { failOn }: Options): number {
  if (skipped.some(wasRefused)) return COULD_NOT_RUN;
  const failing = findings.filter((finding) =>
    failOn === "error" ? finding.severity === "error" : isProblem(finding),
  );
  return failOn !== "never" && failing.length > 0 ? 1 : 0;
}

/** Under `--dry-run` the output is the patch alone, and the rest goes to standard error. */
export async function report(outcome: Outcome, root: string | undefined, options: Options): Promise<void> {
  await hintAtSuppressions(outcome, root);
  const holdsStatistics = !options.dryRun && (options.format === "text" || options.format === "json");
  if (options.statistics && !holdsStatistics) process.stderr.write(formatStatistics(outcome));
  if (options.dryRun) process.stderr.write(`${formatClosing(withPaths(outcome, fromCurrentFolder(root)))}\n`);
  else await writeOutput(`${(await format(outcome, root, options)).trimEnd()}\n`);
  process.exitCode ||= statusOf(outcome, options);
}
