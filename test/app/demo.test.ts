import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, it } from "vitest";

it("shows a suggestion, a box that commits a fix outside the diff, and a green check", async () => {
  const env = { ...process.env, NO_COLOR: "1" };
  const { stdout } = await promisify(execFile)(process.execPath, ["--import", "tsx", "tools/demo.ts"], { env });
  const [, , reviewed, , suggested, ticked] = stdout.split(/^\d\. /m);
  expect(reviewed).toContain("```suggestion");
  expect(reviewed).toContain("- [ ] Commit");
  expect(suggested).toContain("**Fixed**");
  expect(ticked).toMatch(/\+Cart::Cart.*discount_.*\*\*Fixed\*\*.*Committed the fix.*✓ success/s);
});
