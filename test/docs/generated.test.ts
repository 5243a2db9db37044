import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { generatedFiles } from "../../tools/generated.ts";
import { workspace } from "../support/workspace.ts";

const files = generatedFiles();

it.each([...files])("%s is as `npm run generate` writes it", (path, text) => {
  expect(readFileSync(path, "utf8")).toBe(text);
});

it("has no page without a rule", () => {
  expect(readdirSync("docs/rules").filter((name) => !files.has(`docs/rules/${name}`))).toEqual([]);
});

it("prints a rule's page on the command line", () => {
  expect(workspace().run("rules", "virtual-call").stdout).toBe(files.get("docs/rules/virtual-call.md"));
});
