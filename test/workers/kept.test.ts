import { beforeAll, expect, it, vi } from "vitest";
import { lowerCppFile } from "../../analyzers/cpp/lower-file.ts";
import { Files } from "../../analyzers/lookup/files.ts";
import { KeptFiles, MAX_PARSED_WEIGHT } from "../../analyzers/lookup/kept.ts";
import { definitionsOf } from "../../analyzers/lookup/lookup.ts";
import { loadGrammar } from "../../analyzers/syntax/parser.ts";
import { SourceText } from "../../analyzers/text/source-text.ts";
import { wasm } from "../../src/files/assets.ts";
import { BAD, GOOD, pipeline, placesOf } from "../review/support.ts";

const { check } = pipeline();
beforeAll(() => loadGrammar("cpp", wasm));

it("parses a file again only for another text, path or tenant", () => {
  const kept = new KeptFiles();
  const parse = (text, path = "a.h", tenant = "1") =>
    new Files({ kept, tenant, paths: () => [path], read: () => text }, []).get(path);
  const first = parse(GOOD);
  expect(parse(BAD)).not.toBe(first);
  expect(parse(GOOD)).toBe(first);
  expect(parse(GOOD, "b.h").path).toBe("b.h");
  expect(parse(GOOD, "a.h", "2")).not.toBe(first);
  expect(parse(GOOD.replaceAll("Pool", "Loop")).types[0].name).toBe("Loop");
});

it("parses only the declaration that defines a name", () => {
  const text = "struct A { B* b; };\nstruct B { int n; };\nvoid use(B b) {}\n";
  const file = lowerCppFile("a.h", new SourceText(text));
  const parsed = file.sections.map((section) => vi.spyOn(section, "contents"));
  expect(definitionsOf("B", file)).toMatchObject([{ name: "B", members: [{ name: "n" }] }]);
  expect(parsed.map(({ mock }) => mock.calls.length)).toEqual([0, 1, 0]);
});

it("drops the oldest of what it has parsed at its bound", () => {
  const kept = new KeptFiles();
  const large = () => ({ code: " ".repeat(MAX_PARSED_WEIGHT * 0.4), sections: [] });
  const sources = ["a", "b", "c"].map((text) => new SourceText(text));
  const files = sources.map((source) => kept.parsed(source, large));
  expect([2, 1, 0].map((index) => kept.parsed(sources[index], large) === files[index])).toEqual([true, true, false]);
});

it("follows a change to a base, an alias or a macro in a file that itself stays the same", async () => {
  const same = {
    "a.h": '#include "b.h"\nstruct A : B {\n  Id id;\n  int next;\n  A() { SET_UP; next = id + 1; }\n};\n',
  };
  const unset = { ...same, "b.h": "struct B {};\nusing Id = int;\n#define SET_UP next = 0\n" };
  const others = [
    { ...same, "b.h": unset["b.h"].replace("next", "id") },
    { ...same, "b.h": unset["b.h"].replace("= int", "= std::string") },
    { ...same, "b.h": unset["b.h"].replace("B {}", "B { struct Id { int n = 0; }; }") },
  ];
  for (const other of others) {
    expect(placesOf(await check(unset))).not.toEqual([]);
    expect(placesOf(await check(other))).toEqual([]);
  }
});
