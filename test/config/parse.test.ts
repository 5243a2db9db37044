import { Ajv } from "ajv";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { parseSettings } from "../../src/config/parse.ts";
import { jsonSchema } from "../../src/config/schema.ts";

const FULL = `preset: all
rules: { virtual-call: off, self-assignment: warning }
ignore: ["legacy/**"]
maxComments: 5
failOn: error
drafts: true
memberNaming: { cpp: "m_*", csharp: "_*" }
`;
const read = (text) => parseSettings(Buffer.from(text), "c.yml");

describe("a configuration file", () => {
  it.each([
    ["UTF-8", Buffer.from(FULL)],
    ["a BOM and CRLF", Buffer.from(`\uFEFF${FULL.replaceAll("\n", "\r\n")}`)],
    ["UTF-16", Buffer.from(`\uFEFF${FULL}`, "utf16le")],
  ])("reads the same in %s", (_, content) => {
    expect(parseSettings(content, "c.yml")).toEqual(parse(FULL));
  });

  it.each(["", "# Nothing yet.\n", "---\n", "rules:\nignore:\n"])("is empty as %j", (text) => {
    expect(read(text)).toEqual({});
  });

  it.each(["off", "Off", "OFF", "false", "False", "fALSE", '"off"'])("takes %s for off", (word) => {
    expect(read(`rules:\n  virtual-call: ${word}\ndrafts: ${word}`)).toEqual({
      rules: { "virtual-call": "off" },
      drafts: false,
    });
  });

  it.each([
    ["maxComment: 3", 'Unknown key "maxComment". Did you mean "maxComments"?'],
    ["rule:", 'Unknown key "rule". Did you mean "rules"?'],
    ["rules: { virtual-calls: off }", 'Unknown rule "virtual-calls". Did you mean "virtual-call"?'],
    ["memberNaming: { cp: m_* }", 'Unknown key "cp". Did you mean "cpp"?'],
    [
      "rules: { virtual-call: warn }",
      '"rules.virtual-call" is "warn", but must be one of off, advice, warning, error. Did you mean "warning"?',
    ],
    ["preset: recomended", 'Did you mean "recommended"?'],
    ["maxComments: -1", '"maxComments" is -1, but must be a whole number from 0 up.'],
    ["drafts: maybe", '"drafts" is "maybe", but must be true or false.'],
    ["memberNaming: { cpp: m_ }", "must be a name with one `*`"],
    ["- a", "The file is"],
    ["rules: [", "c.yml is not valid YAML"],
    ["ignore: [*.cs]", "c.yml is not valid YAML"],
  ])("explains %j", (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

it("has a JSON Schema that agrees with it", () => {
  const validate = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(jsonSchema()));
  expect(validate(parse(FULL))).toBe(true);
  expect(validate({ rules: { "virtual-calls": "off" } })).toBe(false);
});
