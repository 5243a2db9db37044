import { expect, it } from "vitest";
import { workspace } from "../support/workspace.ts";
import { ADVISABLE, CONFIG, pool } from "./samples.ts";

const CLIENT = {
  "client.h": `class Client {
 public:
  Client();
  explicit Client(int port);
  Client(int port, bool retry);
  ~Client();
  int next() const { return retries_ + port_; }

 private:
  int port_;
  int retries_;
  char* buffer_;
};

struct Other { int size = 0; };
`,
  "client.cpp": `#include "client.h"
Client::Client() : port_(80), retries_(3), buffer_(new char[4]) {}
Client::Client(int port) : port_(port), buffer_(new char[4]) {}
Client::Client(int port, bool retry) : port_(port), buffer_(new char[4]) { if (retry) retries_ = 3; }
Client::~Client() { delete[] buffer_; }
`,
};

function explained(space, ...args) {
  const { status, stdout, stderr } = space.run("explain", ...args);
  expect([status, stderr]).toEqual([0, ""]);
  return stdout;
}

/** A member's cells, by the routine that each column stands for. */
function rowOf(output, member) {
  const cells = new RegExp(`^  ${member}  +(.*)`, "m").exec(output)[1].split(/ {2,}/);
  return Object.fromEntries([...output.matchAll(/^ {2}\((\d+)\) (.*)/gm)].map(([, at, name]) => [name, cells[at - 1]]));
}

it("prints each member's state after each constructor, and what the other routines do with it", () => {
  const output = explained(workspace(CLIENT), "client.h:1");
  expect(rowOf(output, "retries_")).toMatchObject({
    "Client()": "sets",
    "Client(int)": "UNSET",
    "Client(int,bool)": "sets on some paths",
  });
  expect(rowOf(output, "buffer_")).toMatchObject({
    "Client()": "acquires",
    "implicit copy": "copies",
    "~Client()": "frees",
  });
});

it("prints a C# type's table, with its clone", () => {
  const source = `namespace Racks;
public class Server {
  public string Name { get; set; }
  public string Rack { get; set; }
  public Server(string name, string rack) { Name = name; Rack = rack; }
  private Server() { }
  public Server Clone() => new Server { Name = Name };
}
`;
  const output = explained(workspace({ "Server.cs": source }), "Server.cs");
  expect(output).toMatch(/^Racks\.Server \(Server\.cs:2\)/);
  expect(rowOf(output, "Name")).toMatchObject({ "Server(string,string)": "sets", "Clone()": "copies" });
  expect(rowOf(output, "Rack")).toMatchObject({ "Clone()": "-" });
});

it("gives signals that add up to the score, and the confidence that `check` gives", () => {
  const space = workspace(CLIENT);
  const block = explained(space, "client.h")
    .split("\n\n")
    .find((each) => /`retries_`.*\[uninitialized-member\]/.test(each));
  const rows = [...block.matchAll(/^ +([+-]\d+\.\d\d) {2}(\S+) +\S/gm)].map(([, weight, name]) => [name, +weight]);
  const [name, score] = rows.pop();
  expect([name, rows[0][0]]).toEqual(["score", "start"]);
  expect(rows.length).toBeGreaterThan(1);
  expect(rows.reduce((sum, [, weight]) => sum + weight, 0)).toBeCloseTo(score, 1);

  const { confidence } = space.json("check", "--rule", "uninitialized-member").findings[0];
  expect(1 / (1 + Math.exp(-score))).toBeCloseTo(confidence, 2);
  expect(block).toContain(`${Math.round(confidence * 100)}%, so this is a finding.`);
});

it("shows a candidate that `check` is silent about, with what speaks against it", () => {
  const space = workspace({ "point.h": "struct Point { int x; int y; };\n" });
  expect(space.json("check")).toMatchObject({ findings: [], notes: [] });
  expect(explained(space, "point.h")).toMatch(/`x`.*\n.* start .*\n(.*\n)*? +-\d.*\n.*score .*too doubtful to report/);
});

it.each([
  ["a macro", "Meter() { RESET_ALL(); }", "`RESET_ALL`"],
  ["a method out of sight", "Meter() { prepare(); } void prepare();", "`prepare`"],
  ["code that is given `this`", "Meter() { load(this); } public:", "`this`"],
])("names %s as the cause of an unknown state", (_, code, cause) => {
  const output = explained(workspace({ "meter.h": `class Meter {\n  ${code}\n  int level_;\n};\n` }), "meter.h");
  expect(rowOf(output, "level_")["Meter()"]).toBe("unknown");
  expect(/`level_` is unknown: .*/.exec(output)[0]).toContain(cause);
});

it("names a constructor that does not parse", () => {
  const space = workspace({ "meter.h": "class Meter {\n  Meter() { use(&level_, ? ); }\n  int level_;\n};\n" });
  expect(explained(space, "meter.h")).toMatch(/^Not analysed: Meter.* at meter\.h:2: /m);
});

it("names a member's type that is out of sight", () => {
  const space = workspace({ "meter.h": "class Meter { Meter() {} Handle handle_; };\n" });
  expect(explained(space, "meter.h")).toMatch(/`handle_` is unknown: .*`Handle`/);
});

it.each([
  ["client.h", ["Client", "Other"]],
  ["client.h:11", ["Client"]],
  ["client.h:11:7", ["Client"]],
  ["client.h:15", ["Other"]],
  ["client.cpp:3", ["Client"]],
  ["client.h:14", []],
])("of %s is about %j", (place, types) => {
  const output = explained(workspace(CLIENT), place);
  expect(output.match(/^\w+(?= \(client\.h:\d+\)$)/gm) ?? []).toEqual(types);
  expect(output.includes("no type or candidate")).toBe(types.length === 0);
});

it.each([
  ["switched off", { [CONFIG]: "rules: { self-initialization: off, use-before-init: off }" }],
  ["silences it", { "a.h": `// ctorlint-ignore-file\n${pool()}` }],
  ["is ignored", { [CONFIG]: "ignore: [a.h]" }],
  ["is ignored", { "a.h": `// @generated\n${pool()}` }],
])("says '%s' of a finding that `check` leaves out for %j", (why, files) => {
  const space = workspace({ "a.h": pool(), ...files });
  expect(space.places("check")).toEqual([]);
  expect(explained(space, "a.h")).toMatch(new RegExp(`\\[self-initialization\\].*\n.*a finding, but .*${why}`));
});

it("runs the advice rules only on request", () => {
  const space = workspace({ "Bag.cs": ADVISABLE });
  expect(explained(space, "Bag.cs")).not.toContain("[empty-initializer]");
  expect(explained(space, "Bag.cs", "--preset", "all")).toContain("[empty-initializer]");
});

it.each([
  ["missing.h", "No such file"],
  ["notes.txt", "not a C++ or C# file"],
  [".", "not a C++ or C# file"],
  ["client.h:0", "has no line 0"],
  ["client.h:16", "Its last is 15"],
  ["pointer.h", "Git LFS"],
])("refuses %s with status 2", (place, message) => {
  const space = workspace({ ...CLIENT, "notes.txt": "", "pointer.h": "version https://git-lfs.github.com/spec/v1\n" });
  expect(space.run("explain", place)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});
