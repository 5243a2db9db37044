import { describe, expect, it } from "vitest";
import { DEFAULT_CONFIG } from "../../src/config/config.ts";
import { formatTotals } from "../../src/print/terminal/text.ts";
import { selectFiles } from "../../src/review/selection.ts";
import { Texts } from "../../src/review/texts.ts";
import { BAD, GOOD, inMemory, pipeline, placesOf, remote } from "./support.ts";

const { review } = pipeline();
const by = (holder, code = GOOD) => `// Copyright (c) 2020 ${holder}. All rights reserved.\n${code}`;
const mit = (holder) => `MIT License\n\nCopyright (c) 2020 ${holder}\n\nPermission is hereby granted`;
const filesBy = (holders) => Object.fromEntries(holders.map((holder, index) => [`src/${index}.h`, by(holder)]));
const OWN = { LICENSE: mit("Acme Inc"), ...filesBy(Array(5).fill("Acme Inc")) };
const MANY_HANDS = { LICENSE: "GNU GENERAL PUBLIC LICENSE", ...filesBy(["Ann", "Bob", "Cyd", "Dee", "Eve"]) };
const DOCTEST = `// doctest.h - the lightest feature-rich framework\n${by("Viktor Kirilov")}`;

async function reasonFor(path, snapshot, settings = {}) {
  const texts = new Texts(snapshot);
  const { ignored } = await selectFiles([{ path }], { ...DEFAULT_CONFIG, ...settings }, { head: texts, base: texts });
  expect(texts.skipped).toEqual([]);
  return ignored[0]?.reason;
}

describe("a copy of another project", () => {
  it.each([
    [
      "another's licence",
      { "tools/zip/LICENSE.txt": mit("Zed"), "tools/zip/src/a.h": GOOD },
      "tools/zip has a licence",
    ],
    ["another licence, in a folder for libraries", { "libs/z/COPYING": "GPL", "libs/z/a.h": GOOD }, "libs/z has a"],
    ["another's copyright, in such a folder", { "Contrib/z/a.h": by("Zed Inc") }, "Contrib/z bear another copyright"],
    ["a well-known name and opening", { "tests/doctest.h": DOCTEST }, "a copy of doctest"],
  ])("is known by %s, in the one wave that reads the file", async (_, files, reason) => {
    const snapshot = remote({ ...OWN, ...files });
    expect(await reasonFor(Object.keys(files).at(-1), snapshot)).toContain(reason);
    expect(snapshot.waves).toHaveLength(1);
  });

  it("is ignored when it is added, and the terminal says why", async () => {
    const result = await review(OWN, { "libs/z/LICENSE": mit("Zed"), "libs/z/a.h": BAD, "libs/z/b.h": BAD });
    expect(result.findings).toEqual([]);
    expect(formatTotals(result).match(/Taken for.*/g)).toEqual([
      "Taken for vendored code: libs/z has a licence of its own.",
    ]);
  });

  it("comes back by an attribute or a pattern", async () => {
    const files = { ...OWN, "libs/z/a.h": by("Zed") };
    expect(await reasonFor("libs/z/a.h", inMemory({ ...files, ".gitattributes": "libs/** -linguist-vendored" }))).toBe(
      undefined,
    );
    expect(await reasonFor("libs/z/a.h", inMemory(files), { ignore: ["!libs"] })).toBe(undefined);
  });
});

describe("the project's own code stays in sight", () => {
  it.each([
    ["in a package with the project's licence", { ...OWN, "pkg/LICENSE": OWN.LICENSE, "pkg/a.h": by("Zed") }],
    [
      "in a package with another licence in its name",
      { ...OWN, "libs/p/LICENSE": by("Acme", "BSD"), "libs/p/a.h": GOOD },
    ],
    ["under its own notice in a copied folder", { ...OWN, "libs/z/LICENSE": mit("Zed"), "libs/z/glue.h": by("Acme") }],
    ["in a licensed folder that is named after it", { ...OWN, "Acme.Z/LICENSE": mit("Zed"), "Acme.Z/a.h": GOOD }],
    ["with no notice, in a folder for libraries", { ...OWN, "libs/core/a.h": GOOD }],
    ["under a contributor's name", { ...OWN, "src/a.h": by("Zed") }],
    ["where every file bears its author's name", { ...MANY_HANDS, "libs/core/a.h": by("Zed") }],
    ["where the licensed folder is all there is", { "lib/LICENSE": mit("Zed"), "lib/a.h": by("Zed") }],
    ["in the well-known library's own repository", { LICENSE: mit("Viktor Kirilov"), "doctest/doctest.h": DOCTEST }],
    ["under a well-known name alone", { ...OWN, "src/json.hpp": GOOD }],
    ["beside a source file named like a licence", { ...OWN, "libs/z/License.cs": by("Zed"), "libs/z/a.h": GOOD }],
    ["beside a licence that is no text", { ...OWN, "pkg/LICENSE.pdf": "\0".repeat(99), "pkg/a.h": GOOD }],
  ])("%s", async (_, files) => {
    expect(await reasonFor(Object.keys(files).at(-1), inMemory(files))).toBe(undefined);
  });

  it("in the change that gives it a licence and another's notice", async () => {
    const result = await review(
      { ...OWN, "libs/z/a.h": GOOD },
      { "libs/z/LICENSE": mit("Zed"), "libs/z/a.h": by("Zed", BAD) },
    );
    expect(placesOf(result)).toEqual(["libs/z/a.h:4"]);
  });
});
