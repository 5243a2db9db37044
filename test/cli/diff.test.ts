import { describe, expect, it } from "vitest";
import { repository, workspace } from "../support/workspace.ts";

/** Each member has a method that reads it, below the members. */
function header(members = "") {
  const readers = (members.match(/\w+(?=_\b)/g) ?? []).map(
    (name) => `  bool has_${name}() { return ${name}_ != 0; }\n`,
  );
  return `#pragma once\nclass Client {\n public:\n  explicit Client(int port);\n\n private:\n  int port_ = 0;\n${members} public:\n${readers.join("")}};\n`;
}
const SOURCE = '#include "client.h"\n\nClient::Client(int port)\n    : port_(port) {}\n';
const CLEAN = { "client.h": header(), "client.cpp": SOURCE };
const FAULTY = { "client.h": header("  int retries_;\n"), "client.cpp": SOURCE };

describe("ctorlint diff", () => {
  it("reports an added member on its own line, though the constructor is untouched", () => {
    const repo = repository(CLEAN);
    repo.commit(FAULTY);
    expect(repo.json("diff", "--base", "main", "--head", "topic").findings).toMatchObject([
      {
        rule: "uninitialized-member",
        severity: "warning",
        path: "client.h",
        line: 8,
        column: 7,
        related: expect.arrayContaining([expect.objectContaining({ path: "client.cpp", line: 3 })]),
        fix: { startLine: 8, endLine: 8, replacement: "  int retries_ = 0;" },
      },
    ]);
    expect(repo.run("diff").status).toBe(1);
  });

  it("says that a change with no code in it had nothing to review", () => {
    expect(repository(FAULTY).run("diff").stdout).toBe("There is no C++ or C# code to review.\nNo findings.\n");
  });

  it("reports a deleted initializer at the constructor", () => {
    const repo = repository({ ...FAULTY, "client.cpp": SOURCE.replace("(port) {}", "(port),\n      retries_(0) {}") });
    repo.write(FAULTY);
    expect(repo.places("diff")).toEqual(["client.cpp:3 uninitialized-member"]);
  });

  it("looks at untracked files, from any folder of the working tree", () => {
    const repo = repository({ "docs/notes.txt": "" });
    repo.write(FAULTY);
    expect(JSON.parse(repo.runIn("docs", "diff", "--format", "json").stdout).findings).toMatchObject([
      { path: "client.h" },
    ]);
  });

  it("starts from the merge base, not from the base's tip", () => {
    const repo = repository(FAULTY);
    repo.commit({ "client.h": `// A client.\n${FAULTY["client.h"]}` });
    repo.git("checkout", "-q", "main");
    repo.commit(CLEAN);
    expect(repo.places("diff", "--head", "topic")).toEqual([]);
  });

  it("works in a bare repository", () => {
    const repo = repository(CLEAN);
    repo.commit(FAULTY);
    repo.git("clone", "-q", "--bare", ".", "bare.git");
    expect(repo.runIn("bare.git", "diff", "--base", "main", "--head", "topic").stdout).toContain(
      "client.h:8:7: warning",
    );
  });

  const renamed = (from, to) =>
    Object.fromEntries(Object.entries(FAULTY).map(([path, text]) => [path, text.replaceAll(from, to)]));
  it.each([
    ["reformatting", renamed("  ", "\t")],
    ["new line ends", renamed("\n", "\r\n")],
    ["renaming the class", renamed("Client", "Peer")],
    ["renaming the member", renamed("retries_", "attempts_")],
    [
      "moving the files",
      { "client.h": null, "client.cpp": null, "net/client.h": FAULTY["client.h"], "net/client.cpp": SOURCE },
    ],
    [
      "merging the files",
      { "client.h": "", "client.cpp": null, "all.cpp": FAULTY["client.h"] + SOURCE.replace(/#.*/, "") },
    ],
    [
      "a new namespace",
      {
        "client.h": `namespace net {\n${FAULTY["client.h"]}}\n`,
        "client.cpp": SOURCE.replace("Client::", "net::Client::"),
      },
    ],
  ])("brings up no old finding after %s", (_, change) => {
    const repo = repository(FAULTY);
    repo.commit(change);
    expect(repo.places("check")).toHaveLength(1);
    expect(repo.run("diff")).toMatchObject({ status: 0, stdout: expect.stringMatching(/^No findings\.$/m) });
  });

  it("reports a new finding beside an old one, and beside a fixed one", () => {
    const repo = repository(FAULTY);
    repo.write({ "client.h": header("  int retries_;\n  bool open_;\n") });
    expect(repo.places("diff")).toEqual(["client.h:9 uninitialized-member"]);
    repo.write({ "client.h": header("  int retries_ = 0;\n  bool open_;\n") });
    expect(repo.places("diff")).toEqual(["client.h:9 uninitialized-member"]);
  });

  it("is not misled by an old finding on a namesake in another class", () => {
    const classes = (entry) =>
      `struct Old {\n  Old() {}\n  int count;\n};\n${"\n".repeat(9)}struct New {\n  New()${entry} {}\n  int count;\n};\n`;
    const repo = repository({ "both.h": classes(" : count(0)") });
    repo.write({ "both.h": classes("") });
    expect(repo.places("diff")).toEqual(["both.h:16 uninitialized-member"]);
  });

  it("brings up no old finding on an initializer list when its class is renamed", () => {
    const point = (name) => `struct ${name} {\n  int x, y;\n  ${name}() : y(0), x(0) {}\n};\n`;
    const repo = repository({ "point.h": point("Point") });
    repo.write({ "point.h": point("Spot") });
    expect(repo.places("check")).toHaveLength(1);
    expect(repo.places("diff")).toEqual([]);
  });

  it("places a finding in a UTF-16 file as in any other", () => {
    const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
    const repo = repository({ "client.h": utf16(header("  char* name_;\n")), "client.cpp": utf16(SOURCE) });
    repo.commit({ "client.h": utf16(header("  char* name_;\n  int retries_;\n")) });
    expect(repo.places("diff", "--head", "HEAD")).toEqual(["client.h:9 uninitialized-member"]);
  });

  it("fixes only what the change introduced", () => {
    const repo = repository(FAULTY);
    repo.write({ "client.h": header("  int retries_;\n  bool open_;\n") });
    expect(repo.run("diff", "--fix").status).toBe(0);
    expect(String(repo.read("client.h"))).toBe(header("  int retries_;\n  bool open_ = false;\n"));
  });

  it.each([
    [["--base", "nowhere"], "Not a commit, branch or tag: nowhere"],
    [["--head=--output=x"], "Not a commit, branch or tag: --output=x"],
    [["--head", "topic", "--fix"], "cannot go with --head"],
    [["--format", "xml"], "Allowed choices"],
  ])("refuses %j with status 2", (args, message) => {
    expect(repository(CLEAN).run("diff", ...args)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });

  it("says so outside a repository", () => {
    expect(workspace().run("diff")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("not a git repository"),
    });
  });
});
