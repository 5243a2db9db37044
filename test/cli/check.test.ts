import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { workspace } from "../support/workspace.ts";
import { pool, TWICE_WRONG } from "./samples.ts";

const BAD =
  "// Größe\nclass Frame\n{\n\tpublic int Size { get; }\n\tpublic Frame(int size)\n\t{\n\t\tSize = Size; // für später\n\t}\n}\n";
const GOOD = BAD.replace("Size = Size", "Size = size");
const BAD_CPP = pool();

const SAVED_AS = {
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  "mixed line ends": (text) => Buffer.from(text.replaceAll("{\n", "{\r\n")),
  "a BOM": (text) => Buffer.from(`\uFEFF${text}`),
  "UTF-16": (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le"),
  "UTF-16 with no BOM": (text) => Buffer.from(text, "utf16le"),
  "big-endian UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  "Latin-1": (text) => Buffer.from(text, "latin1"),
  "no final newline": (text) => Buffer.from(text.trimEnd()),
};

describe("ctorlint check", () => {
  it("prints a code frame and the fix as a diff", () => {
    const { status, stdout } = workspace({ "pool.cpp": BAD_CPP }).run("check");
    expect(status).toBe(1);
    expect(stdout).toContain("pool.cpp:3:26: error: `size_` is initialized from itself [self-initialization]");
    expect(stdout).toContain(`3 |   Pool(int size) : size_(size_) {}\n    | ${" ".repeat(25)}^^^^^\n`);
    expect(stdout).toContain("+   Pool(int size) : size_(size) {}");
  });

  it.each(Object.entries(SAVED_AS))("reads %s, and --fix changes no other byte", (_, save) => {
    const space = workspace({ "my code/Frame.CS": save(BAD) });
    expect(space.json("check").findings).toMatchObject([
      { path: "my code/Frame.CS", line: 7, column: 3, rule: "self-assignment" },
    ]);
    expect(space.run("check", "--fix").status).toBe(0);
    expect(space.read("my code/Frame.CS")).toEqual(save(GOOD));
  });

  it("knows the usual extensions in either case", () => {
    const names = ["a.cpp", "b.CC", "c.cxx", "d.c++", "e.H", "f.hpp", "g.hh", "h.inl", "i.C"];
    const space = workspace(Object.fromEntries([...names, "plain.c", "notes.txt"].map((name) => [name, BAD_CPP])));
    expect(space.json("check").findings.map(({ path }) => path)).toEqual(names);
  });

  it("passes over symlinks and submodules, and names binary files, LFS pointers and a file that is too large", () => {
    const space = workspace({
      "binary.cpp": "\0\0\u0001\u0002".repeat(40) + BAD_CPP,
      "pointer.cpp": `version https://git-lfs.github.com/spec/v1\n${BAD_CPP}`,
      "module/.git": "gitdir: elsewhere",
      "module/pool.cpp": BAD_CPP,
      "big.cpp": BAD_CPP + "//\n".repeat(1_000_000),
    });
    symlinkSync("module/pool.cpp", join(space.root, "link.cpp"));
    expect(space.json("check")).toMatchObject({
      findings: [],
      skipped: [
        { path: "big.cpp", reason: "larger than 2 MB" },
        { path: "binary.cpp", reason: "binary, not text" },
        { path: "pointer.cpp", reason: "stored in Git LFS" },
      ],
    });
  });

  it("finds the header of a source file that is checked alone", () => {
    const space = workspace({
      "include/net/client.h": "struct Client {\n  Client();\n  int port;\n  int next() { return port++; }\n};\n",
      "src/client.cpp": '#include "net/client.h"\nClient::Client() {}\n',
    });
    expect(space.places("check", "src/client.cpp")).toEqual(["src/client.cpp:2 uninitialized-member"]);
    expect(space.places("check")).toEqual(["include/net/client.h:3 uninitialized-member"]);
  });

  it("applies two fixes to one line, one after the other", () => {
    const space = workspace({ "point.h": TWICE_WRONG });
    expect(space.run("check", "--unsafe-fixes")).toMatchObject({ status: 0, stderr: "Fixed 2 findings.\n" });
    expect(String(space.read("point.h"))).toContain("x_(x), y_(y)");
  });

  it("keeps a fingerprint when lines shift", () => {
    const space = workspace({ "pool.cpp": BAD_CPP });
    const [before] = space.json("check").findings;
    space.write({ "pool.cpp": `\n\n${BAD_CPP}` });
    expect(space.json("check").findings).toMatchObject([{ line: before.line + 2, fingerprint: before.fingerprint }]);
  });

  it("refuses a path that does not exist", () => {
    expect(workspace().run("check", "nowhere")).toMatchObject({
      status: 2,
      stderr: "ctorlint: No such file or folder: nowhere\n",
    });
  });
});

describe("ctorlint rules", () => {
  it("lists the rules, explains one, and suggests the nearest name", () => {
    const space = workspace();
    expect(space.run("rules").stdout).toMatch(/^self-assignment +error +C\+\+, C#/m);
    expect(space.run("rules", "self-assignment").stdout).toContain("Size = Size");
    expect(space.run("rules", "self-asignment")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('"self-assignment"'),
    });
  });
});
