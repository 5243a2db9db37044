#!/usr/bin/env node
import { Command, CommanderError, Option } from "commander";
import { UserError } from "../errors.ts";
import { manifest } from "../files/assets.ts";
import { check, diff, FORMATTERS, pullRequest } from "./commands.ts";

const COULD_NOT_RUN = 2;
const { version, description } = manifest();
const program = new Command("ctorlint").description(description).version(version).exitOverride();

function reporting(usage: string, summary: string): Command {
  return program
    .command(usage)
    .description(summary)
    .addOption(
      new Option("--format <format>", "how to print the findings").choices(Object.keys(FORMATTERS)).default("text"),
    )
    .addOption(new Option("--preset <preset>", "`all` adds the advice rules").choices(["recommended", "all"]))
    .option("--config <file>", "the settings to use (default: .github/ctorlint.yml)");
}

// The App's and GitHub's libraries are imported on use: they would double the time of a short run.
program
  .command("serve")
  .description("run the GitHub App; with no credentials, its registration page")
  .action(async () => (await import("../app/serve.ts")).serve(process.env));
reporting("diff", "report what a change introduces, as the App would")
  .option("--base <ref>", "the branch that the change goes into (default: the default branch)")
  .option("--head <ref>", "the change (default: the working tree)")
  .option("--fix", "apply the fixes to the working tree")
  .action(diff);
reporting("check [paths...]", "report every finding in files or folders")
  .option("--fix", "apply the fixes")
  .action(check);
reporting("pr <url>", "review a pull request, with the token in GITHUB_TOKEN")
  .option("--post", "post the review")
  .action(pullRequest);
program
  .command("rules [rule]")
  .description("list the rules, or explain one")
  .action(async (name?: string) => (await import("./rules.ts")).rules(name));
program.addHelpText("after", "\nExit status: 0 with no error or warning found, 1 with one, 2 where it could not run.");

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) {
    process.stderr.write(`ctorlint: ${error instanceof UserError ? error.message : (error as Error).stack}\n`);
  }
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : COULD_NOT_RUN;
}
