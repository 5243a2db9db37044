import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { formatHtml } from "../../src/print/html/report/result.ts";
import { chromiumPath, launchBrowser } from "../../tools/browser.ts";
import { repository } from "../support/workspace.ts";
import { finding, mended, part, pool, resultOf } from "./samples.ts";

const SELF_ASSIGNED = "class Box { int size; Box(int size) { size = size; } int Size => size; }\n";
const MARKUP = `"'><img src=x onerror=alert(1)></script>Größe`;

describe.runIf(chromiumPath || process.env.REQUIRE_TOOLS === "true")("--format html", { timeout: 180_000 }, () => {
  let browser = null;
  beforeAll(async () => {
    browser = await launchBrowser();
  }, 120_000);
  afterAll(() => browser?.close());

  /** The test fails if the page asks for anything, or logs an error. */
  async function open(html) {
    const page = await browser.newPage();
    const faults = [];
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => faults.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    // Windows PowerShell would damage anything else.
    expect(html).toMatch(/^\p{ASCII}+$/u);
    await page.setContent(html);
    const texts = (selector) => page.locator(selector).allTextContents();
    const choose = async (name, value) => {
      await page.getByLabel(`Filter by ${name}`).selectOption(value);
      return texts("article:not([hidden]) .place .path");
    };
    return { page, texts, choose };
  }

  it.each(["check", "diff"])("of %s shows the code and the fix, and filters by rule and folder", async (command) => {
    const repo = repository({});
    repo.write({
      "src/a.h": pool("A"),
      "src/net/b.h": pool("B"),
      "srcs/Box.cs": SELF_ASSIGNED,
      "bin.h": "version https://git-lfs.github.com/spec/v1\n",
    });
    const { status, stdout } = repo.run(command, "--format", "html");
    expect(status).toBe(1);
    const { texts, choose } = await open(stdout);
    const line = pool("A").split("\n")[2];
    for (const tag of ["mark", "del"]) expect((await texts(tag))[0]).toBe(`${line}\n`);
    expect((await texts("ins"))[0]).toBe(`${mended(line)}\n`);
    expect(await texts("h2:text('Not analysed') + ul")).toEqual([expect.stringContaining("bin.h")]);
    expect(await choose("rule", "self-assignment")).toEqual(["srcs/Box.cs:1"]);
    expect(await choose("folder", "src/")).toEqual([]);
    expect(await choose("rule", "")).toEqual(["src/a.h:3", "src/net/b.h:3"]);
    expect(await texts("output")).toEqual(["Showing 2 of 3"]);
  });

  it("of history says what became of each comment, and keeps a commit's title as text", async () => {
    const repo = repository({});
    repo.commit({ "a.h": pool("A"), "b.h": pool("B") });
    repo.write({ "a.h": mended(pool("A")) });
    repo.git("commit", "-qam", MARKUP);
    const { texts, choose } = await open(repo.run("history", "--format", "html").stdout);
    expect(await texts(".later.fixed")).toEqual([expect.stringContaining(MARKUP)]);
    expect(await choose("status", "fixed")).toEqual(["a.h:3"]);
    expect(await choose("status", "open")).toEqual(["b.h:3"]);
  });

  it("names a C++ type as C++ does, and marks what a constructor leaves unset as explain does", async () => {
    const table = { columns: [{ role: "construct", label: "Bag()" }], rows: [{ member: "size_", cells: [""] }] };
    const { texts } = await open(formatHtml(resultOf({ findings: [finding({ owner: "shop.Bag", table })] }), "shop"));
    expect([await texts("figcaption code"), await texts("tbody td")]).toEqual([["shop::Bag"], ["UNSET"]]);
  });

  it("keeps what a repository holds as text, and fits a phone in light and in dark", async () => {
    const path = `${MARKUP}/${"long".repeat(40)}.h`;
    const marked = finding({
      path,
      owner: MARKUP,
      message: `\`${MARKUP}\` [link](https://example.invalid) ${MARKUP}`,
      related: [{ path, line: 1, message: MARKUP }],
      excerpt: { firstLine: 1, lines: [MARKUP.repeat(20)] },
      fix: { condition: `If ${MARKUP}`, parts: [part("other.h", 1, MARKUP, `${MARKUP};`)] },
      table: { columns: [{ role: "copy", label: MARKUP }], rows: [{ member: MARKUP, cells: [""] }] },
    });
    const result = resultOf({ findings: [marked], notes: [finding()], skipped: [{ path, reason: MARKUP }] });
    const { page, texts } = await open(formatHtml(result, MARKUP));
    expect(await page.locator("img, script, a:not([href^='#'])").count()).toBe(1);
    for (const selector of ["h1", "h3", "mark", "ins", "figcaption", "thead", ".related", "[name=folder]"])
      expect((await texts(selector))[0]).toContain(MARKUP);
    expect(await texts("tr.subject > *")).toEqual([MARKUP, "nothing"]);
    expect(await page.locator("article:visible").count()).toBe(1);

    await page.setViewportSize({ width: 375, height: 700 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(375);
    for (const colorScheme of ["light", "dark"]) {
      await page.emulateMedia({ colorScheme });
      const { color, backgroundColor } = await page.evaluate(() => ({ ...getComputedStyle(document.body) }));
      const isDark = (colour) => Number(/\d+/.exec(colour)[0]) < 128;
      expect([isDark(backgroundColor), isDark(color)]).toEqual([colorScheme === "dark", colorScheme === "light"]);
    }
  });
});
