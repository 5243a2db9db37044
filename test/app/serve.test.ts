import { afterAll, describe, expect, it } from "vitest";
import { readAddress, readCredentials } from "../../src/app/settings.ts";
import { settingsFor, startApp } from "../../tools/stand-in/app-process.ts";
import { StandIn } from "../../tools/stand-in/server.ts";

const github = await StandIn.start();
const settings = settingsFor(github);
afterAll(() => github.stop());

describe("ctorlint serve", () => {
  it("refuses to start with credentials but no webhook secret", async () => {
    await expect(startApp({ ...settings, WEBHOOK_SECRET: "" })).rejects.toThrow(/status 2: .*Set WEBHOOK_SECRET/);
  });

  it.each([
    [{ APP_ID: "" }, /Set APP_ID/],
    [{ PRIVATE_KEY: "not a key" }, /Set PRIVATE_KEY/],
    [{ PRIVATE_KEY: "", PRIVATE_KEY_PATH: "missing.pem" }, /Set PRIVATE_KEY/],
  ])("names the setting at fault in %o", (change, message) => {
    expect(() => readCredentials({ ...settings, ...change })).toThrow(message);
  });

  it("names a port that is no number", () => {
    expect(() => readAddress({ PORT: "http" })).toThrow(/PORT must be/);
  });
});
