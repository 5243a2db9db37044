/** Draws the README's first picture: the page that `ctorlint history` writes for a small made-up project. */
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { assetPath } from "../src/files/assets.ts";
import { launchBrowser } from "./browser.ts";
import { COMMITS } from "./history-sample.ts";

const PICTURE = "docs/history.png";
const WIDTH = 900;
const MARGIN = 14;

function historyPage(folder: string): string {
  mkdirSync(folder);
  const git = (args: string[], day?: string): void => {
    const env = { ...process.env, GIT_AUTHOR_DATE: `${day}T12:00:00Z`, GIT_COMMITTER_DATE: `${day}T12:00:00Z` };
    execFileSync("git", ["-c", "user.name=sample", "-c", "user.email=sample@example.invalid", ...args], {
      cwd: folder,
      env,
    });
  };
  git(["init", "-q"]);
  for (const { day, title, files } of COMMITS) {
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    git(["add", "."]);
    git(["commit", "-q", "--no-gpg-sign", "-m", title], day);
  }
  const command = [assetPath("dist", "ctorlint.js"), "history", "--format", "html"];
  return execFileSync(process.execPath, command, { cwd: folder, encoding: "utf8" });
}

const scratch = mkdtempSync(join(tmpdir(), "ctorlint-picture-"));
const browser = await launchBrowser();
try {
  const page = await browser.newPage({ deviceScaleFactor: 2, viewport: { width: WIDTH, height: 1600 } });
  await page.setContent(historyPage(join(scratch, "shop")));
  const first = await page.locator("article").first().boundingBox();
  if (!first) throw new Error("The sample's history got no comment.");
  await page.screenshot({ path: PICTURE, clip: { x: 0, y: 0, width: WIDTH, height: first.y + first.height + MARGIN } });
  console.log(`Wrote ${PICTURE}`);
} finally {
  await browser.close();
  rmSync(scratch, { recursive: true, force: true });
}
