import { afterAll, afterEach, expect, vi } from "vitest";
import { settingsFor, startApp } from "../../tools/stand-in/app-process.ts";
import type { Files } from "../../tools/stand-in/git.ts";
import type { PullOptions } from "../../tools/stand-in/repository.ts";
import { StandIn } from "../../tools/stand-in/server.ts";
import { deliver, pullRequestEvent, reply, tick, type Webhook } from "../../tools/stand-in/webhooks.ts";
import { violations } from "../github/openapi.ts";
import { BASE } from "../github/samples.ts";

export const APP = "ctorlint-local[bot]";
export const CONFIG = ".github/ctorlint.yml";
export const GATED = { base: { ...BASE, [CONFIG]: "failOn: warning" } };

/** Starts the real server and the stand-in for one test file, and checks every request that the tests cause. */
export async function startHarness(settings = {}) {
  const github = await StandIn.start();
  const app = await startApp({
    ...settingsFor(github),
    LOG_LEVEL: "trace",
    CTORLINT_RECOVERY_SECONDS: "3600",
    CTORLINT_SETTLE_SECONDS: "2",
    ...settings,
  });
  await vi.waitFor(() => expect(app.output()).toContain("Swept the deliveries"), 30_000);
  github.requests.length = 0;
  afterEach(() => {
    github.intercept = undefined;
    expect(github.requests.splice(0).flatMap(violations)).toEqual([]);
  });
  afterAll(() => Promise.all([app.stop(), github.stop()]));

  /** Delivers a webhook, and waits for the work that it brings. */
  async function send(webhook: Webhook, proxyHeaders?: Record<string, string>): Promise<number> {
    const status = await deliver(app.webhookUrl, github.accounts.webhookSecret, webhook, proxyHeaders);
    await app.idle();
    return status;
  }

  /** A new repository with one pull request, of which the App has not heard yet. */
  function scenario(files: Files, { base = BASE, ...options }: PullOptions & { base?: Files } = {}) {
    const repository = github.createRepository(base);
    const pull = repository.openPull(files, options);
    const event = (action: string, fields?: object) =>
      pullRequestEvent(github.origin, repository, pull, action, fields);
    const notify = async (action: string, fields?: object) => expect(await send(event(action, fields))).toBe(200);
    async function push(pushed: Files, parent?: string): Promise<void> {
      repository.push(pull, pushed, parent);
      await notify("synchronize");
    }
    const answer = (author: string, body: string, comment = pull.comments[0]) =>
      send(reply(github.origin, repository, pull, comment, { author, body }));
    const tickBox = (editor: string, comment = pull.comments[0]) =>
      tick(github.origin, repository, pull, comment, editor);
    const answers = () =>
      pull.comments.filter(({ author, inReplyTo }) => inReplyTo && author === APP).map(({ body }) => body);
    return { repository, pull, event, notify, push, answer, answers, tickBox, checks: () => repository.checksOn(pull) };
  }

  return { github, app, send, scenario };
}
