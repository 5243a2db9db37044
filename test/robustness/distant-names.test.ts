/** Names that no include or file name leads to. */
import { beforeAll, expect, it } from "vitest";
import { Files } from "../../analyzers/lookup/files.ts";
import { Project } from "../../analyzers/model/project.ts";
import { rawStorageOfMember, scalarOfMember } from "../../analyzers/model/type-kinds.ts";
import { loadGrammar } from "../../analyzers/syntax/parser.ts";
import { wasm } from "../../src/files/assets.ts";

beforeAll(() => Promise.all([loadGrammar("cpp", wasm), loadGrammar("csharp", wasm)]));

/** The first type of the first file. */
function modelOf(texts, hasIndex) {
  const paths = Object.keys(texts);
  const naming = (name) =>
    hasIndex ? paths.filter((path) => new RegExp(`\\b${name}\\b`).test(texts[path])) : undefined;
  const files = new Files({ paths: () => paths, read: (path) => texts[path], naming }, paths.slice(0, 1));
  return new Project(files).model(files.get(paths[0]).types[0]);
}

const kindOf = (type) => scalarOfMember(type.members[0], type);
const LIFT = { "a/lift.h": "struct Lift { storey floor; };" };
const TILL = {
  "app/Till.cs": "class Till { Order order; }",
  "app/App.csproj": "",
  "app/Model/Order.cs": "namespace Shop; class Order {}",
};
const isFound = (type) => type.resolve(type.members[0].type).model !== undefined;

it("finds an alias in a header that nothing in sight includes, unless several define it", () => {
  const texts = { ...LIFT, "b/basics.h": "typedef int storey;" };
  expect([kindOf(modelOf(texts, false)), kindOf(modelOf(texts, true))]).toEqual([undefined, "number"]);
  expect(kindOf(modelOf({ ...texts, "c/other.h": "struct storey { storey(); };" }, true))).toBeUndefined();
});

it("needs no index for a prefix header, a template of a header, or a header without an extension", () => {
  const configured = { "a/lift.h": `#include "sizes.h"\n${LIFT["a/lift.h"]}`, "a/sizes.h.in": "typedef int storey;" };
  expect(kindOf(modelOf(configured, false))).toBe("number");
  expect(kindOf(modelOf({ ...LIFT, "stdafx.h": "typedef int storey;" }, false))).toBe("number");
  const texts = {
    "a/lift.h": `#include <tower/Basics>\n${LIFT["a/lift.h"]}`,
    "include/tower/Basics": "enum storey {};",
  };
  expect(kindOf(modelOf(texts, false))).toBe("enum");
});

it("knows C's plain structs, unless the project has a class of the name", () => {
  const storageOf = (text) => {
    const type = modelOf({ "a.h": `struct Clock { timeval start; }; ${text}` }, false);
    return rawStorageOfMember(type.members[0], type);
  };
  expect([storageOf(""), storageOf("struct timeval { timeval(int = 0); long s; };")]).toEqual(["struct", undefined]);
});

it("takes global usings from any file of the project and from its project file, and from no other project", () => {
  const using = "global using Shop;";
  expect(isFound(modelOf({ ...TILL, "app/Start/Boot.cs": using }, true))).toBe(true);
  expect(isFound(modelOf({ ...TILL, "app/App.csproj": '<Using Include="Shop" />' }, false))).toBe(true);
  expect(isFound(modelOf({ ...TILL, "tests/Usings.cs": using, "tests/Tests.csproj": "" }, true))).toBe(false);
});

it("joins the parts of a partial type from any folder", () => {
  const texts = {
    "Till.cs": "partial class Till { int sum; }",
    "Far/Away/Printing.cs": "partial class Till { int copies; }",
    "Far/Other.cs": "",
  };
  const [without, indexed] = [modelOf(texts, false), modelOf(texts, true)];
  expect([without.members.length, without.mayHaveDistantPart]).toEqual([1, true]);
  expect([indexed.members.length, indexed.mayHaveDistantPart]).toEqual([2, false]);
});

it("finds an alias that a macro declares", () => {
  const texts = {
    "a/lift.h": '#include "cabin.h"\nstruct Lift { CabinId cabin; };',
    "a/cabin.h": '#include "ids.h"\nDECLARE_ID(Cabin);\n',
    "a/ids.h": "#define DECLARE_ID(Name) class Name; typedef unsigned Name##Id\n",
  };
  expect(kindOf(modelOf(texts, false))).toBe("number");
  expect(kindOf(modelOf({ ...texts, "a/cabin.h": '#include "ids.h"\nDECLARE_ID(Door);\n' }, false))).toBeUndefined();
});
