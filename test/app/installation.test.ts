import { expect, it } from "vitest";
import { installationEvent } from "../../tools/stand-in/webhooks.ts";
import { BASE, FAULTY } from "../github/samples.ts";
import { startHarness } from "./harness.ts";

const { github, send, scenario } = await startHarness();

it.each(["installation", "installation_repositories"] as const)(
  "reviews the open pull requests on %s",
  async (name) => {
    const { repository, pull } = scenario(FAULTY);
    const draft = repository.openPull(FAULTY, { draft: true });
    const closed = Object.assign(repository.openPull(FAULTY), { state: "closed" });
    const outOfReach = github.createRepository(BASE);
    const event = installationEvent(name, [repository, outOfReach]);
    await send(event);
    expect([pull, draft, closed].map(({ reviews }) => reviews.length)).toEqual([1, 0, 0]);

    pull.comments.length = 0;
    await send(event);
    expect([pull.comments.length, repository.checkRuns.length]).toEqual([0, 1]);
  },
);

it("reviews the 20 liveliest of a repository, and 50 in all", async () => {
  const first = github.createRepository(BASE);
  const repositories = [first, ...["b", "c"].map((name) => github.createRepository(BASE, name, first.installationId))];
  for (const [index, repository] of repositories.entries()) {
    for (let count = index === 0 ? 30 : 20; count > 0; count--) repository.openPull({ "README.md": "Hello\n" });
  }
  await send(installationEvent("installation", repositories));
  expect(repositories.map(({ checkRuns }) => checkRuns.length)).toEqual([20, 15, 15]);
  expect(first.checksOn(first.pulls[29])).toMatchObject([{ conclusion: "success" }]);
});
