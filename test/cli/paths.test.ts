import { chmodSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { repository, workspace } from "../support/workspace.ts";
import { mended, pool } from "./samples.ts";

describe("a named path that is not read", () => {
  it.each([
    ["empty", "holds no C++ or C# file"],
    ["hidden", "hidden folders"],
    ["link.h", "a symbolic link"],
    ["vendor", "vendored code"],
    ["vendor/a.h", "vendored code"],
    ["Page.razor", "C#"],
  ])("is listed as skipped: %s", (path, reason) => {
    const space = workspace({ "vendor/a.h": pool(), "Page.razor": "<p></p>", "hidden/.old/a.h": pool() });
    mkdirSync(join(space.root, "empty"));
    symlinkSync("vendor/a.h", join(space.root, "link.h"));
    expect(space.json("check", path).skipped).toEqual([{ path, reason: expect.stringContaining(reason) }]);
    const { status, stdout } = space.run("check", path);
    expect(status).toBe(0);
    expect(stdout).toContain(`Not analysed: ${path}: `);
    expect(stdout).toMatch(/Nothing was analysed\.\n$/);
  });
});

it("reads .csx, .inc and .h.in where they are named", () => {
  const files = { "a.csx": "class Box { int a; Box(int a) { a = a; } }", "b.inc": pool("B"), "c.h.in": pool("C") };
  const space = workspace(files);
  expect(space.places("check")).toEqual([]);
  expect(space.json("check", ...Object.keys(files)).findings.map(({ path }) => path)).toEqual(Object.keys(files));
});

it("counts what it analysed, and names what it did not understand", () => {
  const space = workspace({ "a.h": mended(pool()), "vendor/b.h": pool("B") });
  expect(space.run("check").stdout).toBe(
    "Analysed 1 type and 1 constructor in 1 file. Ignored 1 file.\nNo findings.\n",
  );
  expect(space.json("check")).toEqual({
    findings: [],
    notes: [],
    skipped: [],
    gaps: [],
    ignored: [{ path: "vendor/b.h", reason: "vendored code" }],
    analysed: { files: 1, types: 1, constructors: 1 },
  });
  space.write({ "open.h": "struct Open {\n  int a;\n  Open() { if (a) { }\n" });
  expect(space.json("check").gaps).toMatchObject([{ path: "open.h", line: 1, name: "Open" }]);
  expect(space.run("check").stdout).toMatch(
    /^Not analysed: Open at open\.h:1: .*No findings in what was analysed\.\n$/s,
  );
});

it.each([["check", ".."], ["diff"]])("%s spells paths for their reader, from any folder", (...command) => {
  const repo = repository({ "docs/notes.txt": "" });
  repo.commit({ "src/a.h": pool() });
  expect(repo.runIn("docs", ...command).stdout).toMatch(/^\.\.\/src\/a\.h:3:/);
  const { results } = JSON.parse(repo.runIn("docs", ...command, "--format", "sarif").stdout).runs[0];
  expect(results[0].locations[0].physicalLocation.artifactLocation.uri).toBe("src/a.h");
  expect(results[0].fixes[0].artifactChanges[0].artifactLocation.uri).toBe("src/a.h");
});

it("starts SARIF paths at the top of a repository that it is not run in", () => {
  const repo = repository({ "src/a.h": pool() });
  expect(workspace().run("check", join(repo.root, "src"), "--format", "sarif").stdout).toContain('"uri": "src/a.h"');
});

describe.runIf(process.platform === "linux")("where the system refuses", () => {
  // Permissions hold for root only once it gives up the right to override them.
  const restricted = process.getuid() === 0 ? "setpriv --bounding-set=-dac_override,-dac_read_search " : "";
  const three = () => workspace({ "a.h": pool("A"), "b.h": pool("B"), "c.h": pool("C") });

  it("goes on past an unreadable file, and names it", () => {
    const space = three();
    chmodSync(join(space.root, "b.h"), 0);
    const { status, stdout } = space.shell(`${restricted}ctorlint check --fail-on never`);
    expect(stdout).toMatch(/^a\.h:3.*^c\.h:3.*^Not analysed: b\.h: cannot be read: permission denied$/ms);
    expect(status).toBe(2);
  });

  it("goes on past a read-only file, and says what it wrote", () => {
    const space = three();
    chmodSync(join(space.root, "b.h"), 0o444);
    expect(space.shell(`${restricted}ctorlint check --fix`)).toMatchObject({
      status: 2,
      stderr: "ctorlint: Cannot fix b.h: permission denied\nWrote a.h\nWrote c.h\nFixed 2 findings.\n",
      stdout: expect.stringMatching(/^b\.h:3/),
    });
    expect(String(space.read("c.h"))).toBe(mended(pool("C")));
  });

  it("leaves a file whole where its fix does not fit", () => {
    const faulty = "class Box { int a; Box(int a) { a = a; } }\n".padEnd(1024, "\n");
    const space = workspace({ "Box.cs": faulty });
    expect(space.shell("ulimit -f 1; ctorlint check --fix").stderr).toContain("Cannot fix Box.cs: file too large");
    expect(String(space.read("Box.cs"))).toBe(faulty);
  });

  it.each([
    "ctorlint check > /dev/full",
    "ctorlint rules > /dev/full",
    "ctorlint --help > /dev/full",
    "ulimit -f 1; ctorlint check --format sarif > cut.sarif",
  ])("gives status 2 for `%s`", (command) => {
    expect(three().shell(command)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^ctorlint: Cannot write the output: .*\n$/),
    });
  });

  it("keeps its status where the reader has gone", () => {
    expect(three().shell("set -o pipefail; ctorlint check | true")).toMatchObject({ status: 1, stderr: "" });
  });
});
