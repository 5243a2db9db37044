/** Runs the real App against the stand-in for GitHub, from an opened pull request to a green check. */
import colors from "picocolors";
import { BEFORE, OUTSIDE_THE_DIFF, PULL_REQUEST } from "./demo-sample.ts";
import { type AppProcess, settingsFor, startApp } from "./stand-in/app-process.ts";
import type { DiffEntry } from "./stand-in/git.ts";
import type { Comment, Pull, Repository } from "./stand-in/repository.ts";
import { StandIn } from "./stand-in/server.ts";
import { commitSuggestions } from "./stand-in/suggestions.ts";
import { pullRequestEvent, reply, tick, type Webhook } from "./stand-in/webhooks.ts";

const DISMISSAL = "/ctorlint dismiss clients live in zeroed storage";

function step(title: string): void {
  console.log(`\n${colors.bold(colors.cyan(title))}`);
}

function printDiff(files: readonly DiffEntry[]): void {
  for (const { filename, patch = "" } of files) {
    const rows = patch.replace(/^\+.*/gm, (row) => colors.green(row)).replace(/^-.*/gm, (row) => colors.red(row));
    console.log(`\n  ${colors.bold(filename)}\n${rows.replace(/^/gm, "  ")}`);
  }
}

function printComments(comments: readonly Comment[]): void {
  for (const { author, path, line, body } of comments) {
    const visible = body.replace(/\s*<!--.*-->/g, "").replace(/<\/?sub>/g, "");
    console.log(`\n  ${colors.bold(line ? `${path}:${line}` : path)} ${colors.dim(author)}`);
    console.log(visible.replace(/^/gm, "  │ "));
  }
}

function printCheck(repository: Repository, pull: Pull): boolean {
  const run = repository.checksOn(pull).at(-1);
  const isGreen = run?.conclusion === "success";
  const badge = isGreen ? colors.green("✓ success") : colors.yellow(`● ${run?.conclusion}`);
  console.log(`\n  Check ${run?.name} on ${pull.heads[0].slice(0, 7)}: ${badge} (${run?.output?.title})`);
  return isGreen;
}

async function play(github: StandIn, app: AppProcess): Promise<void> {
  const repository = github.createRepository({ ...BEFORE, ...OUTSIDE_THE_DIFF.before }, "shop");
  repository.contents = "write";
  const pull = repository.openPull({ ...PULL_REQUEST, ...OUTSIDE_THE_DIFF.after });
  async function send(webhook: Webhook): Promise<void> {
    await github.deliveries.send(app.webhookUrl, webhook);
    await app.idle();
  }
  const notify = (action: string): Promise<void> => send(pullRequestEvent(github.origin, repository, pull, action));

  step("1. A pull request is opened");
  printDiff(repository.filesOf(pull));
  await notify("opened");

  step("2. ctorlint reviews it");
  printComments(pull.comments);
  printCheck(repository, pull);

  function commentOn(path: string): Comment {
    const comment = pull.comments.find((each) => each.path === path);
    if (!comment) throw new Error(`The demo went wrong: ${path} got no comment.\n${app.output()}`);
    return comment;
  }
  function printThread(path: string): boolean {
    printComments(pull.comments.filter((comment) => comment.path === path));
    return printCheck(repository, pull);
  }

  step("3. A maintainer dismisses one finding");
  await send(
    reply(github.origin, repository, pull, commentOn("src/client.h"), { author: "maintainer", body: DISMISSAL }),
  );
  printThread("src/client.h");

  step("4. The author commits the suggestion with GitHub's button, and ctorlint reviews the push");
  commitSuggestions(repository, pull);
  await notify("synchronize");
  printThread("app/Invoice.cs");

  step("5. The last fix lies outside the diff. A maintainer ticks its box, and ctorlint commits it");
  await send(tick(github.origin, repository, pull, commentOn("src/cart.h"), "maintainer"));
  printDiff(repository.filesOf(pull).filter(({ filename }) => filename === "src/cart.cpp"));
  await notify("synchronize");
  if (!printThread("src/cart.h")) throw new Error(`The demo went wrong.\n${app.output()}`);
}

const github = await StandIn.start();
try {
  const app = await startApp(settingsFor(github));
  console.log(`ctorlint listens on ${app.origin}, and a stand-in for GitHub on ${github.origin}.`);
  await play(github, app).finally(app.stop);
} finally {
  await github.stop();
}
