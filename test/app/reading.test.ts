import { expect, it } from "vitest";
import { BASE, FAULTY, FAULTY_HEADER, notes, SOURCE } from "../github/samples.ts";
import { GATED, startHarness } from "./harness.ts";

const { github, scenario } = await startHarness();
const LARGE = { base: { ...BASE, ...notes(250, "h") } };
const HARMLESS = { "src/client.cpp": `${SOURCE}// Done.\n` };
const archivesAskedFor = () => github.requests.filter(({ path }) => path.includes("/tarball/")).length;

it("asks for the archive only once a change has a candidate, and not again after a push", async () => {
  const { pull, notify, push } = scenario(HARMLESS, LARGE);
  await notify("opened");
  expect(archivesAskedFor()).toBe(0);
  await push(FAULTY);
  await push({ "src/client.h": `${FAULTY_HEADER}// Done.\n` });
  expect([archivesAskedFor(), pull.comments.length]).toEqual([1, 1]);
  expect(github.archives.requests).toEqual([expect.not.objectContaining({ authorization: expect.anything() })]);
});

it("goes on without an archive that fails", async ({ onTestFinished }) => {
  github.archives.intercept = (response) => response.destroy();
  onTestFinished(() => {
    github.archives.intercept = undefined;
  });
  const { pull, notify } = scenario(FAULTY, LARGE);
  await notify("opened");
  expect([archivesAskedFor(), pull.comments.length]).toEqual([1, 1]);
});

it("goes by the trees where the diff takes too long, so a clean change stays green and a fault does not", async () => {
  const { repository, notify, push, checks } = scenario(HARMLESS, GATED);
  repository.slowDiffs.add("files").add("compare");
  await notify("opened");
  expect(checks()).toMatchObject([{ conclusion: "success" }]);
  await push(FAULTY);
  expect(checks()).toMatchObject([{ conclusion: "failure", output: { summary: expect.stringContaining("retries_") } }]);
});

it("waits for a new token to be accepted, and asks for no other", async () => {
  const { notify, checks } = scenario(HARMLESS);
  github.accounts.tokenDelayMs = 900;
  await notify("opened");
  expect(checks()).toMatchObject([{ conclusion: "success" }]);
  expect(github.requests.filter(({ path }) => path.endsWith("/access_tokens"))).toHaveLength(1);
});
