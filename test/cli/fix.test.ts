/** The findings are written out here, so that no rule's judgement decides a fix's grade. */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { reportAfterFixing } from "../../src/cli/fix.ts";
import { writeOutput } from "../../src/cli/streams.ts";
import { overwrite } from "../../src/files/disk.ts";
import { formatJson } from "../../src/print/machine/json.ts";
import { workspace } from "../support/workspace.ts";
import { finding, part, resultOf } from "./samples.ts";

vi.mock("../../src/cli/streams.ts", { spy: true });
vi.mock("../../src/files/disk.ts", { spy: true });
afterEach(() => {
  process.exitCode = undefined;
  vi.resetAllMocks();
});

const GUESS = "If a copy should keep `Rack`";

/** Like a rule, it reports a finding for as long as the last line that its fix replaces is there. */
async function run(files, { findings = [], ...rest }, options = {}) {
  const { root, read } = workspace(files);
  const stands = (unsaved, { fix }) => {
    const { path, replaced } = fix.parts.at(-1);
    const file = join(root, path);
    return !existsSync(file) || String(unsaved.get(path) ?? readFileSync(file)).includes(replaced.at(-1));
  };
  const analyse = async (unsaved) => resultOf({ ...rest, findings: findings.filter((each) => stands(unsaved, each)) });
  vi.mocked(writeOutput).mockResolvedValue();
  const stderr = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  await reportAfterFixing(analyse, root, { format: "text", failOn: "warning", ...options });
  const written = ({ mock }) => mock.calls.splice(0).join("");
  const output = { stdout: written(vi.mocked(writeOutput)), stderr: written(stderr) };
  stderr.mockRestore();
  const after = Object.fromEntries(Object.keys(files).map((path) => [path, read(path).toString("latin1")]));
  return { ...output, status: process.exitCode, files: after };
}

const fixing = (parts, condition) => finding({ fix: { parts, condition } });

describe("the two grades of fix", () => {
  const files = { "a.h": "one\ntwo\n" };
  const findings = [fixing([part("a.h", 1, "one", "1")]), fixing([part("a.h", 2, "two", "2")], GUESS)];

  it("--fix applies the safe one, and shows the other with its condition", async () => {
    expect(await run(files, { findings }, { fix: true })).toMatchObject({
      files: { "a.h": "1\ntwo\n" },
      status: 1,
      stderr: expect.stringMatching(/^Fixed 1 finding\.\nLeft 1 unsafe fix.*--unsafe-fixes/),
      stdout: expect.stringContaining(`  ${GUESS}:\n  Unsafe fix, at line 2:\n  - two\n  + 2\n`),
    });
  });

  it("--unsafe-fixes applies both", async () => {
    expect(await run(files, { findings }, { fix: true, unsafeFixes: true })).toMatchObject({
      files: { "a.h": "1\n2\n" },
      status: 0,
      stderr: "Fixed 2 findings.\n",
    });
  });

  it("stand in the JSON, where `fix` is always for the finding's own file", () => {
    const elsewhere = fixing([part("a.h", 1, "one", "1"), part("b.h", 2, "two", "2")]);
    const entries = JSON.parse(formatJson(resultOf({ findings: [...findings, elsewhere] }))).findings;
    expect(entries.map(({ fix }) => fix)).toEqual([
      { startLine: 1, endLine: 1, replacement: "1", safe: true },
      { startLine: 2, endLine: 2, replacement: "2", safe: false, condition: GUESS },
      undefined,
    ]);
    expect(entries[2].fixElsewhere).toMatchObject({ safe: true, edits: [{ path: "a.h" }, { path: "b.h" }] });
  });
});

describe("a fix in two files", () => {
  const files = { "a.h": "one\r\nthree\r\n", "b.h": "two // \xE9\n" };
  const stored = { ...files, "b.h": Buffer.from(files["b.h"], "latin1") };
  const inBoth = (text = "2") => fixing([part("a.h", 1, "one", "1"), part("b.h", 1, "two", text)]);

  it("goes in whole, beside a fix in one of them, and names the file that had no finding", async () => {
    const findings = [fixing([part("a.h", 2, "three", "3")]), inBoth()];
    expect(await run(stored, { findings }, { fix: true })).toMatchObject({
      files: { "a.h": "1\r\n3\r\n", "b.h": "2\n" },
      stderr: expect.stringMatching(/^Wrote .*b\.h\nFixed 2 findings/),
    });
  });

  it.each([
    ["one file's encoding cannot hold its part", { findings: [inBoth("\u4E8C")] }],
    ["one file is ignored", { findings: [inBoth()], ignored: [{ path: "b.h", reason: "vendored code" }] }],
    ["one file is gone", { findings: [fixing([part("a.h", 1, "one", "1"), part("c.h", 1, "two", "2")])] }],
  ])("changes neither where %s", async (_, result) => {
    expect(await run(stored, result, { fix: true })).toMatchObject({ files, stderr: expect.stringMatching(/Fixed 0/) });
  });

  it("is taken back out of the first where the second cannot be written", async () => {
    const actual = await vi.importActual("../../src/files/disk.ts");
    vi.mocked(overwrite).mockImplementation((path, old, content) => {
      if (path.endsWith("b.h")) throw new Error("EACCES: permission denied, open");
      actual.overwrite(path, old, content);
    });
    expect(await run(stored, { findings: [inBoth()] }, { fix: true })).toMatchObject({
      files,
      status: 2,
      stderr: expect.stringMatching(/Cannot fix .*b\.h: permission denied/),
    });
    expect(overwrite).toHaveBeenCalledTimes(3);
  });
});

it("shows only the lines that a fix changes", async () => {
  const moved = part("a.h", 10, "a\nb\nc\nd\ne\nlast", "last\na\nb\nc\nd\ne");
  const { stdout } = await run({}, { findings: [fixing([moved])] });
  expect(stdout).toContain("Fix, at line 10:\n  + last\n    a\n  And at line 14:\n    e\n  - last\n");
});

it("counts notes, shows them on request, and neither fixes them nor fails for them", async () => {
  const files = { "a.h": "one\n" };
  const notes = [{ ...fixing([part("a.h", 1, "one", "1")]), message: "Doubtful" }];
  const quiet = await run(files, { notes }, { fix: true, unsafeFixes: true });
  expect(quiet).toMatchObject({ files, status: 0, stdout: expect.stringMatching(/1 note .*--notes/) });
  expect(quiet.stdout).not.toContain("Doubtful");
  expect(await run(files, { notes }, { notes: true })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("a.h:1:1: note: Doubtful"),
  });
});
