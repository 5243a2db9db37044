/** Runs the real App against the stand-in for GitHub, from an opened pull request to a green check. */
import colors from "picocolors";
import { BEFORE, PULL_REQUEST } from "./demo-sample.ts";
import { type AppProcess, settingsFor, startApp } from "./stand-in/app-process.ts";
import type { Comment, Pull, Repository } from "./stand-in/repository.ts";
import { StandIn } from "./stand-in/server.ts";
import { commitSuggestions } from "./stand-in/suggestions.ts";
import { pullRequestEvent, reply, type Webhook } from "./stand-in/webhooks.ts";

const DISMISSAL = "/ctorlint dismiss clients live in zeroed storage";

function step(title: string): void {
  console.log(`\n${colors.bold(colors.cyan(title))}`);
}

function printComments(comments: readonly Comment[]): void {
  for (const { author, path, line, body } of comments) {
    const visible = body.replace(/\s*<!--.*-->$/, "").replace(/<\/?sub>/g, "");
    console.log(`\n  ${colors.bold(line ? `${path}:${line}` : path)} ${colors.dim(author)}`);
    console.log(visible.replace(/^/gm, "  │ "));
  }
}

function printCheck(repository: Repository, pull: Pull): boolean {
  const [run] = repository.checksOn(pull);
  const isGreen = run?.conclusion === "success";
  const badge = isGreen ? colors.green("✓ success") : colors.yellow(`● ${run?.conclusion}`);
  console.log(`\n  Check ${run?.name} on ${pull.heads[0].slice(0, 7)}: ${badge} (${run?.output?.title})`);
  return isGreen;
}

async function play(github: StandIn, app: AppProcess): Promise<void> {
  const repository = github.createRepository(BEFORE, "shop");
  const pull = repository.openPull(PULL_REQUEST);
  async function send(webhook: Webhook): Promise<void> {
    await github.deliveries.send(app.webhookUrl, webhook);
    await app.idle();
  }
  const notify = (action: string): Promise<void> => send(pullRequestEvent(github.origin, repository, pull, action));

  step("1. A pull request is opened");
  for (const { filename, patch = "" } of repository.filesOf(pull)) {
    console.log(
      `\n  ${colors.bold(filename)}\n${patch.replace(/^\+.*/gm, (row) => colors.green(row)).replace(/^/gm, "  ")}`,
    );
  }
  await notify("opened");

  step("2. ctorlint reviews it");
  printComments(pull.comments);
  printCheck(repository, pull);

  step("3. A maintainer dismisses the warning");
  const warning = pull.comments.find(({ path }) => path.startsWith("src/"));
  if (!warning) throw new Error(`The demo went wrong.\n${app.output()}`);
  await send(reply(github.origin, repository, pull, warning, { author: "maintainer", body: DISMISSAL }));
  printComments(pull.comments.filter(({ id, inReplyTo }) => (inReplyTo ?? id) === warning.id));
  printCheck(repository, pull);

  const accepted = commitSuggestions(repository, pull);
  step("4. The author commits the other suggestion, and ctorlint reviews the push");
  await notify("synchronize");
  printComments(pull.comments.filter(({ inReplyTo }) => !inReplyTo));
  if (!printCheck(repository, pull) || accepted !== 1) throw new Error(`The demo went wrong.\n${app.output()}`);
}

const github = await StandIn.start();
try {
  const app = await startApp(settingsFor(github));
  console.log(`ctorlint listens on ${app.origin}, and a stand-in for GitHub on ${github.origin}.`);
  await play(github, app).finally(app.stop);
} finally {
  await github.stop();
}
