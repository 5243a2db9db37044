/** What is done only for speed must change no answer. */
import { beforeAll, expect, it } from "vitest";
import { namesThatMayBeDefined } from "../../analyzers/lookup/defined-names.ts";
import { Files } from "../../analyzers/lookup/files.ts";
import { loadGrammar } from "../../analyzers/syntax/parser.ts";
import { Squeezed } from "../../analyzers/syntax/squeezed.ts";
import { wasm } from "../../src/files/assets.ts";
import { fileCases } from "../../tools/cases/read.ts";

const ODD = [
  [
    "a.h",
    'class [[deprecated("a: b;")]] A {}; struct API // see: x;\n B {}; struct A::C final {}; enum class D : int {};',
  ],
  ["b.h", "typedef struct { int a; } A, *B; typedef void (*C)(int); template <class T> using D = T; union E {};"],
  ["c.cs", "class /* note */ A {} record struct B(int X); interface // note\n C<T> {} enum @D {} record E;"],
];

beforeAll(() => Promise.all([loadGrammar("cpp", wasm), loadGrammar("csharp", wasm)]));

it("expects every type and alias that lowering finds", () => {
  let count = 0;
  for (const [path, text] of [...ODD, ...fileCases().flatMap(({ program }) => [...program])]) {
    const file = new Files({ paths: () => [path], read: () => text }, []).get(path);
    const names = file ? [...file.types, ...file.aliases].map(({ name }) => name) : [];
    const expected = file && namesThatMayBeDefined(text, file.language);
    expect(names.filter((name) => !expected.has(name))).toEqual([]);
    count += names.length;
  }
  expect(count).toBeGreaterThan(300);
});

it("expects no name that is only used or declared", () => {
  expect([...namesThatMayBeDefined("class Later;\nstruct A : Base { Other other; };", "cpp")]).toEqual(["A"]);
});

it("keeps the offset of every word in a squeezed fragment", () => {
  const fragment = `${" ".repeat(40)}one${" \n".repeat(30)}two three${"\t".repeat(24)}four`;
  const squeezed = new Squeezed(fragment, 100);
  expect(squeezed.text).toBe(" one\ntwo three four");
  const edges = (text) => [...text.matchAll(/\b/g)].map(({ index }) => index);
  expect(edges(squeezed.text).map((index) => squeezed.offsetOf(index) - 100)).toEqual(edges(fragment));
});
