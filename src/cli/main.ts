#!/usr/bin/env node
import { Command, CommanderError, Option } from "commander";
import { UserError } from "../errors.ts";
import { manifest } from "../files/assets.ts";
import { check } from "./check.ts";
import { diff } from "./diff.ts";
import { FORMATS } from "./options.ts";
import { pullRequest } from "./pull-request.ts";
import { COULD_NOT_RUN, warn, writeOutput } from "./streams.ts";

function fail(error: unknown): void {
  if (!(error instanceof CommanderError))
    warn(error instanceof UserError ? error.message : `${(error as Error).stack}`);
  if (!(error instanceof CommanderError && error.exitCode === 0)) process.exitCode = COULD_NOT_RUN;
}

const { version, description } = manifest();
const help: string[] = [];
const program = new Command("ctorlint")
  .description(description)
  .version(version)
  .exitOverride()
  .showHelpAfterError("Add --help to see what the command takes.")
  .configureOutput({ writeOut: (text) => void help.push(text) });

function presetOption(): Option {
  return new Option("--preset <preset>", "`all` adds the advice rules").choices(["recommended", "all"]);
}

function configOption(): Option {
  return new Option("--config <file>", "the settings to use (default: .github/ctorlint.yml)");
}

function ruleOption(): Option {
  return new Option("--rule <name>", "run only this rule; repeat it for more").argParser(
    (names: string, earlier: string[] = []) => [...earlier, ...names.split(",").map((name) => name.trim())],
  );
}

function reporting(usage: string, summary: string): Command {
  return program
    .command(usage)
    .description(summary)
    .addOption(new Option("--format <format>", "how to print the findings").choices(FORMATS).default("text"))
    .addOption(
      new Option("--fail-on <severity>", "the severity from which the exit status is 1")
        .choices(["error", "warning", "never"])
        .default("warning"),
    )
    .addOption(ruleOption())
    .option("--notes", "in text, also show the notes: what is too doubtful to report")
    .option("--statistics", "count the findings of each rule")
    .addOption(presetOption())
    .addOption(configOption());
}

function fixing(usage: string, summary: string): Command {
  return reporting(usage, summary)
    .option("--fix", "apply the safe fixes to the files")
    .addOption(
      new Option("--unsafe-fixes", "like --fix, with the fixes that rest on a guess too").implies({ fix: true }),
    )
    .option("--dry-run", "with --fix, print the patch and change nothing");
}

// The App's and GitHub's libraries are imported on use: they would double the time of a short run.
program
  .command("history")
  .description("review the latest commits as pull requests, and say which comments were later fixed")
  .option("--count <number>", "how many commits that touch C++ or C#", "300")
  .addOption(
    new Option("--format <format>", "how to print the comments").choices(["text", "json", "html"]).default("text"),
  )
  .addOption(ruleOption())
  .addOption(presetOption())
  .addOption(configOption())
  .action(async (options) => (await import("./history.ts")).history(options));
fixing("diff", "report what a change introduces, as the App would")
  .option("--base <ref>", "the branch that the change goes into (default: the default branch)")
  .option("--head <ref>", "the change (default: the working tree)")
  .addOption(new Option("--staged", "the change is what the next commit will hold").conflicts("head"))
  .action(diff);
fixing("check [paths...]", "report every finding in files or folders").action(check);
reporting("pr <url>", "review a pull request, with the token in GITHUB_TOKEN")
  .option("--post", "post the review")
  .option("--or-annotate", "with --post, print annotations for GitHub Actions where the token may not write")
  .action(pullRequest);
program
  .command("explain <path[:line]>")
  .description("show each member's state in a file's types, and why each candidate is reported or not")
  .addOption(presetOption())
  .addOption(configOption())
  .action(async (place: string, options) => (await import("./explain.ts")).explain(place, options));
program
  .command("rules [rule]")
  .description("list the rules, or explain one")
  .action(async (name?: string) => (await import("./rules.ts")).rules(name));
program
  .command("config")
  .description("print the settings in force, and where each came from")
  .addOption(new Option("--format <format>", "how to print them").choices(["text", "json"]).default("text"))
  .addOption(presetOption())
  .addOption(configOption())
  .action(async (options) => (await import("./config.ts")).showConfig(options));
program
  .command("serve")
  .description("run the GitHub App; with no credentials, its registration page")
  .action(async () => (await import("../app/serve.ts")).serve(process.env));
program.addHelpText(
  "after",
  "\nExit status: 0 with no error or warning found, 1 with one, 2 where it could not run, read or write.",
);

// `writeOutput` hears of its own failures, and those of standard error have nowhere to be told.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

await program.parseAsync().catch(fail);
if (help.length > 0) await writeOutput(help.join("")).catch(fail);
