import { expect, it, onTestFinished } from "vitest";
import { startApp } from "../../tools/stand-in/app-process.ts";
import { StandIn } from "../../tools/stand-in/server.ts";
import { deliver, pullRequestEvent, tick } from "../../tools/stand-in/webhooks.ts";
import { violations } from "../github/openapi.ts";
import { UNCOPIED } from "../github/samples.ts";

it("goes from registration, through a channel, to a review, a tick, the App's commit and a green check", {
  timeout: 240_000,
}, async () => {
  const github = await StandIn.start();
  onTestFinished(() => github.stop());
  const app = await startApp({
    GHE_HOST: github.host,
    GHE_PROTOCOL: "http",
    CTORLINT_CHANNEL_SERVER: github.channelServer,
  });
  onTestFinished(app.stop);
  const form = await (await fetch(`${app.origin}/probot`)).text();
  const manifest = [...form.matchAll(/name="manifest" value='(.*?)'/g)]
    .map(([, json]) => JSON.parse(json))
    .find(({ default_permissions }) => default_permissions.contents === "write");
  await fetch(`${app.origin}/probot/setup?code=abc`);

  const repository = github.createRepository(UNCOPIED.base);
  repository.contents = manifest.default_permissions.contents;
  const pull = repository.openPull(UNCOPIED.files);
  function send(webhook) {
    expect(manifest.default_events).toContain(webhook.event);
    return deliver(manifest.hook_attributes.url, github.accounts.webhookSecret, webhook);
  }
  const eventually = (read) => expect.poll(read, { timeout: 60_000 });
  const conclusion = () => repository.checksOn(pull)[0]?.conclusion;

  await send(pullRequestEvent(github.origin, repository, pull, "opened"));
  await eventually(conclusion).toBe("neutral");
  await send(tick(github.origin, repository, pull, pull.comments[0], "maintainer"));
  await eventually(() => pull.heads.length).toBe(2);
  expect(repository.read(pull, "pair.cpp").toString()).toBe(UNCOPIED.mended);
  await send(pullRequestEvent(github.origin, repository, pull, "synchronize"));
  await eventually(conclusion).toBe("success");
  expect(pull.comments).toMatchObject([
    { body: expect.stringContaining(`**Fixed** in ${pull.heads[0]}`), resolvedBy: "ctorlint-local[bot]" },
    { body: expect.stringContaining(`Committed the fix as ${pull.heads[0]}`) },
  ]);
  expect(github.requests.filter(({ path }) => !path.startsWith("/app")).flatMap(violations)).toEqual([]);
});
