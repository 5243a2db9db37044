import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { applyFixes } from "../../src/files/apply-fixes.ts";
import { decode } from "../../src/files/encoding.ts";
import { workspace } from "../support/workspace.ts";
import { BAD, GOOD, pipeline, placesOf } from "./support.ts";

const { review, check } = pipeline();

const cpp = (word, value = "size_") =>
  `struct Pool {\n  int other_ = 0; // ${word}\n  int size_;\n  Pool(int size) : size_(${value}) {} // ${word}\n};\n`;
const csharp = (word, value = "_size") =>
  `class Pool\n{\n    string Name => "${word}";\n    int _size;\n    Pool(int size) { Log($"${word}"); _size = ${value}; }\n}\n`;
const inCodePage = (name) => (text) => iconv.encode(text, name);

const FORMS = [
  ["Shift-JIS", "ポート番号の表", inCodePage("shift_jis")],
  ["Shift-JIS, one character", "ソ", inCodePage("shift_jis")],
  ["Shift-JIS with a brace as a second byte", "ボタン", inCodePage("shift_jis")],
  ["GBK", "端口号的誠", inCodePage("gbk")],
  ["Big5", "連接埠設定成功", inCodePage("big5")],
  ["Latin-1", "Größe für café", inCodePage("latin1")],
  ["UTF-16", "表", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["UTF-16 big-endian with no BOM", "表", (text) => Buffer.from(text, "utf16le").swap16()],
  ["lone CRs", "é", (text) => Buffer.from(text.replaceAll("\n", "\r"))],
  ["lone CRs and a last LF", "é", (text) => Buffer.from(text.replace(/\n(?!$)/g, "\r"))],
  ["Shift-JIS with CRLF", "表", (text) => iconv.encode(text.replaceAll("\n", "\r\n"), "shift_jis")],
  ["a last NUL", "é", (text) => Buffer.from(`${text}\0`)],
  ["a last Ctrl-Z", "é", (text) => Buffer.from(`${text}\u001A`)],
];

describe.each([
  ["a.h", cpp],
  ["A.cs", csharp],
])("%s", (path, sample) => {
  it.each(FORMS)("in %s gives the clean file's result, and is fixed in no other byte", async (_, word, save) => {
    const [clean, saved] = [await check({ [path]: sample(word) }), await check({ [path]: save(sample(word)) })];
    expect(clean.findings).toHaveLength(1);
    expect(saved).toEqual(clean);
    expect(applyFixes(save(sample(word)), saved.findings[0].fix.parts).content).toEqual(save(sample(word, "size")));
  });

  it.each(FORMS)("in %s has a new finding reported, and an old one not", async (_, word, save) => {
    const [good, bad] = [save(sample(word, "size")), save(sample(word))];
    expect((await review({ [path]: good }, { [path]: bad })).findings).toHaveLength(1);
    const renamed = save(sample(word).replace(/other_|Name/, "Renamed"));
    expect((await review({ [path]: bad }, { [path]: renamed })).findings).toEqual([]);
  });
});

describe("a code page", () => {
  const bytes = (text) => Buffer.from(text, "latin1");

  it.each([
    'puts("caf\xe9\\n");',
    'puts("\\"caf\xe9\\" \xbb\\"");',
    "// it\x92s M\xfcller\x92s",
    "// \xef\xf0\xe8\xe2\xe5\xf2 \xec\xe8\xf0",
  ])("is not seen in the single-byte text %s", (text) => {
    expect(decode(bytes(text)).encoding).toBe("latin1");
  });

  it("keeps a character that has two spellings, and is not fixed where that would change", () => {
    // Both 87 9A and 81 E6 are U+2235.
    const note = "// \x95\x5c\x82\xcc\x87\x9a\x81\xe6";
    const fixLine = (startLine, replacement) => [{ startLine, endLine: startLine, replacement }];
    expect(applyFixes(bytes(`${note}\na;\n`), fixLine(2, "b;")).content).toEqual(bytes(`${note}\nb;\n`));
    expect(applyFixes(bytes(`a; ${note}\n`), fixLine(1, "b; // 表の∵∵")).applied).toBe(0);
  });

  it("gets no suggestion that GitHub would commit as UTF-8", async () => {
    const { findings } = await review({}, { "a.h": iconv.encode(cpp("表"), "shift_jis") });
    expect(findings).toMatchObject([{ anchor: { first: 4 }, suggestible: false }]);
  });
});

describe("a lone CR", () => {
  it("in a file of LFs starts no line, as in git", async () => {
    expect(placesOf(await review({ "a.h": GOOD }, { "a.h": `/* a\rb */${BAD}` }))).toEqual(["a.h:3"]);
  });

  it("as every line's end gives no comment on a row that GitHub lacks", async () => {
    const [good, bad] = [GOOD, BAD].map((text) => text.replaceAll("\n", "\r"));
    expect((await review({ "a.h": good }, { "a.h": bad })).findings).toMatchObject([{ line: 3, anchor: undefined }]);
  });
});

it.each([199, 1000])("a constructor with %i `else if`s keeps its finding", async (count) => {
  const chain = Array.from({ length: count }, (_, index) => `else if (size == ${index}) Use(${index});`).join("\n");
  const result = await check({
    "a.h": BAD.replace("{}", `{ if (size < 0) Use(0);\n${chain} }`),
    "A.cs": `class Pool { int _size; Pool(int size) { _size = _size; if (size < 0) Use(0);\n${chain} } }`,
  });
  expect([placesOf(result), result.gaps]).toEqual([["A.cs:1", "a.h:3"], []]);
});

it("--fix writes a file back as it was saved", () => {
  const save = (text) => iconv.encode(text.replaceAll("\n", "\r"), "shift_jis");
  const space = workspace({ "a.h": save(cpp("番号の表")) });
  expect(space.run("check", "--fix").status).toBe(0);
  expect(space.read("a.h")).toEqual(save(cpp("番号の表", "size")));
});
