import { describe, expect, it } from "vitest";
import { commitBar } from "../../src/cli/progress.ts";
import { workspace } from "../support/workspace.ts";

const sound = (name) => `class ${name} {\n  int size;\n  public ${name}(int size) {\n    this.size = size;\n  }\n}\n`;
const faulty = (name) => sound(name).replace("this.size = size", "this.size = this.size");

/** Each step is a title and its files, one day after the one before. */
function project(...steps) {
  const space = workspace();
  space.git("init", "-q", "-b", "main");
  for (const [index, [title, files]] of steps.entries()) {
    space.write(files);
    const date = `2024-03-${10 + index}T12:00:00Z`;
    const commit = 'git add -A && git -c user.name=test -c user.email=test@example.invalid commit -qm "$TITLE"';
    space.shell(commit, { TITLE: title, GIT_COMMITTER_DATE: date });
  }
  return space;
}

describe("ctorlint history", () => {
  it("lists each comment with its commit and what became of it", () => {
    const repo = project(
      ["Start", { "Box.cs": sound("Box") }],
      ["Add a crate", { "Crate.cs": faulty("Crate") }],
      ["Add a \u001B[31mtray", { "Tray.cs": faulty("Tray") }],
      ["Write the manual", { "README.md": "Boxes\n" }],
      ["Keep the crate's size", { "Crate.cs": sound("Crate") }],
    );
    const { stdout, status } = repo.run("history");
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /^commit \w{10} 2024-03-11 Add a crate\nCrate\.cs:4:.*Fixed 3 days later, in \w{10}: Keep the crate's size\n\ncommit .*tray\nTray\.cs:4:.*Still in the code\./s,
    );
    expect(stdout).not.toContain("\u001B");
    expect(stdout).toContain(
      "Reviewed 4 commits from 2024-03-10 to 2024-03-14.\nctorlint would have made 2 comments on 2 commits: 1 fixed later, after 3 days; 1 still in the code.",
    );
    expect(repo.json("history", "--count", "3")).toMatchObject({
      analysed: { commits: 3 },
      findings: [
        { path: "Tray.cs", later: { status: "open" } },
        {
          rule: "self-assignment",
          commit: {
            id: repo.git("rev-parse", "HEAD~3").trim(),
            title: "Add a crate",
            date: "2024-03-11T12:00:00.000Z",
          },
          later: { status: "fixed", seconds: 3 * 86400, commit: { title: "Keep the crate's size" } },
        },
      ],
    });
  });

  it("reviews a first commit, but not the commit at which a shallow clone is cut off", () => {
    const repo = project(
      ["Start", { "Box.cs": faulty("Box") }],
      ["Add", { "Open.cs": "class Open {\n" }],
      ["More", { "Tray.cs": faulty("Tray") }],
    );
    const whole = repo.run("history").stdout;
    expect(whole).toContain("2 comments on 2 commits");
    expect(whole).toMatch(/Not analysed: .*Open\.cs.* \(in \w{10}\)/);

    repo.git("clone", "-q", "--depth", "2", `file://${repo.root}`, "two");
    const shallow = JSON.parse(repo.runIn("two", "history", "--format", "json").stdout);
    expect(shallow.findings.map(({ path }) => path)).toEqual(["Tray.cs"]);
    expect(shallow.skippedCommits).toMatchObject([{ commit: { title: "Add" }, reason: /shallow clone/ }]);

    repo.git("clone", "-q", "--depth", "1", `file://${repo.root}`, "one");
    expect(repo.runIn("one", "history")).toMatchObject({
      status: 2,
      stdout: expect.stringMatching(/--unshallow.*Nothing was analysed/s),
    });
  });

  it("names a commit whose files the clone lacks, and goes on", () => {
    const repo = project(["Start", { "Box.cs": sound("Box") }], ["Add", { "Tray.cs": faulty("Tray") }]);
    const blob = repo.git("rev-parse", "HEAD:Box.cs").trim();
    repo.write({ [`.git/objects/${blob.slice(0, 2)}/${blob.slice(2)}`]: null });
    expect(repo.json("history")).toMatchObject({
      findings: [{ path: "Tray.cs" }],
      skippedCommits: [{ commit: { title: "Start" } }],
    });
  });

  it("explains what it cannot start on", () => {
    const repo = project();
    expect(repo.run("history")).toMatchObject({ status: 2, stderr: "ctorlint: This repository has no commits yet.\n" });
    expect(repo.run("history", "--count", "0")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--count"),
    });
  });

  it("fills its progress bar", () => {
    expect(commitBar(75, 300)).toBe("[######------------------] 75 of 300 commits");
  });
});
