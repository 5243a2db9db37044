import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { RULES } from "../../analyzers/rules/index.ts";
import { workspace } from "../support/workspace.ts";

/** What version 0.1.0 offered, and what it printed for some files. Never regenerate it. */
const RELEASED = JSON.parse(readFileSync(new URL("released.json", import.meta.url), "utf8"));
const PROSE = new Set(["message", "detail", "reason"]);

/** Text for people may be reworded. */
function withAnyProse(value) {
  return JSON.parse(JSON.stringify(value), (key, inner) => (PROSE.has(key) ? expect.any(String) : inner));
}

describe("as in version 0.1.0", () => {
  it.each(Object.entries(RELEASED.options))("%s takes %j", (command, options) => {
    const { status, stdout } = workspace().run(command, "--help");
    expect([status, stdout.match(/(?<=^ {2}(-h, )?)--[a-z-]+/gm)]).toEqual([0, expect.arrayContaining(options)]);
  });

  it.each(Object.entries(RELEASED.statuses))("`%s` ends with status %i", (line, status) => {
    expect(workspace(RELEASED.files).run(...line.split(" ")).status).toBe(status);
  });

  it("every rule has its name, which the settings accept", () => {
    expect(RULES.map(({ name }) => name)).toEqual(expect.arrayContaining(RELEASED.rules));
    const rules = Object.fromEntries(RELEASED.rules.map((name) => [name, "off"]));
    const space = workspace({ ...RELEASED.files, ".github/ctorlint.yml": JSON.stringify({ rules }) });
    expect(space.run("check")).toMatchObject({ status: 0, stderr: "" });
  });

  it("the JSON has every field, with the same places, fixes and fingerprints", () => {
    expect(workspace(RELEASED.files).json("check", "--statistics")).toMatchObject(withAnyProse(RELEASED.json));
  });

  it("SARIF has the fingerprints by which code scanning knows an alert", () => {
    const { stdout } = workspace(RELEASED.files).run("check", "--format", "sarif");
    expect(JSON.parse(stdout).runs[0].results).toMatchObject(RELEASED.sarif);
  });
});
