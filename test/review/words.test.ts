import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { openFolder } from "../../src/git/folder.ts";
import { openLocalChange } from "../../src/git/local-change.ts";
import { findRepository } from "../../src/git/repository.ts";
import { baseSnapshot } from "../../src/review/base-version.ts";
import { Texts } from "../../src/review/texts.ts";
import { MAX_INDEXED_FILES } from "../../src/review/words.ts";
import { WaveSources } from "../../src/workers/waves.ts";
import { repository } from "../support/workspace.ts";
import { inMemory } from "./support.ts";

const naming = (snapshot, name = "Pool") => new Texts(snapshot).naming(name);

describe("the files that name a type", () => {
  it("are the source files that hold it as a whole word, in any encoding, sorted", async () => {
    const files = inMemory({
      "z.cpp": "ns::Pool<int> p;",
      "bom.cs": "\uFEFFPool",
      "wide.cs": Buffer.from("\uFEFFnew Pool();", "utf16le"),
      "space.cs": "new\u00A0Pool(Größe);",
      "longer.h": "PoolSize my_Pool Pool2 Poolé pool",
      "notes.md": "Pool",
      "empty.h": "",
    });
    expect(await naming(files)).toEqual(["bom.cs", "space.cs", "wide.cs", "z.cpp"]);
    expect(await naming(files, "Größe")).toEqual(["space.cs"]);
    expect(await naming(files, "")).toEqual([]);
  });

  it("are those that a search of the text finds", async () => {
    const word = fc.stringMatching(/^[ab_1]{1,5}$/);
    const holdsIt = fc.asyncProperty(fc.array(word, { size: "medium" }), word, async (words, name) => {
      expect(await naming(inMemory({ "a.h": words.join("(") }), name)).toEqual(words.includes(name) ? ["a.h"] : []);
    });
    await fc.assert(holdsIt, { seed: 1 });
  });

  it("follow each version: a commit, its base, the index, the working tree, unsaved files and a folder", async () => {
    const space = repository({ "kept.h": "Pool a;\n", "edited.h": "Pool b;\n", "deleted.h": "Pool c;\n" });
    space.commit({ "edited.h": "int b;\n", "deleted.h": null, "committed.h": "// new\nPool* d;\n" });
    space.write({ "staged.h": "Pool e;\n" });
    space.git("add", "-A");
    space.write({ "untracked.h": "Pool f;\n", "kept.h": "int a;\n" });
    const open = async (sides) => {
      const change = await openLocalChange(await findRepository(space.root), sides);
      onTestFinished(() => change.close());
      return change;
    };
    const commit = await open({ head: "HEAD" });
    expect(await naming(commit.head)).toEqual(["committed.h", "kept.h"]);
    expect(await naming(baseSnapshot(commit, new Texts(commit.head)))).toEqual(["deleted.h", "edited.h", "kept.h"]);
    expect(await naming((await open({ staged: true })).head)).toEqual(["committed.h", "kept.h", "staged.h"]);
    const onDisk = ["committed.h", "staged.h", "untracked.h"];
    expect(await naming((await open({})).head)).toEqual(onDisk);
    expect(await naming((await openFolder(space.root, ["kept.h"])).snapshot)).toEqual(onDisk);
    const unsaved = new Map([["staged.h", Buffer.from("int e;\n")]]);
    expect(await naming((await open({ unsaved })).head)).toEqual(["committed.h", "untracked.h"]);
  });

  it("are out of sight in too large a repository, which is then not read", async () => {
    const paths = Array.from({ length: MAX_INDEXED_FILES + 1 }, (_, index) => `${index}.h`);
    expect(await naming({ paths: async () => paths, read: () => expect.unreachable() })).toBeUndefined();
  });

  it("are asked for once, and only in a task that looks at users", () => {
    const asked = [];
    const ask = ({ name }) => asked.push(name) && ["a.h"];
    expect(new WaveSources(ask, () => {}).naming("Pool")).toBeUndefined();
    const sources = new WaveSources(ask, () => {}, { looksAtUsers: true });
    expect([sources.naming("Pool"), sources.naming("Pool"), asked]).toEqual([["a.h"], ["a.h"], ["Pool"]]);
  });
});
