import fc from "fast-check";
import { beforeAll, expect, it } from "vitest";
import { analyze } from "../../analyzers/analyze.ts";
import { RULES } from "../../analyzers/rules/index.ts";
import { loadGrammar } from "../../analyzers/syntax/parser.ts";
import { wasm } from "../../src/files/assets.ts";
import { fileCases } from "../../tools/cases/read.ts";

const FRAGMENTS = [
  ..."{}()[]<>;:,=*&\"'\\#@$\n",
  "/*",
  "//",
  "\n#if A\n",
  "\n#else\n",
  "\n#endif\n",
  'R"(',
  '$"{',
  "class ",
  "this",
  "MACRO(",
  "\r",
  "😀",
];
const place = fc.noBias(fc.integer({ min: 0, max: 9999 }));

const mutation = fc.oneof(
  place.map((at) => (text, offset) => text.slice(0, offset(at))),
  fc.tuple(place, fc.nat(40)).map(
    ([at, length]) =>
      (text, offset) =>
        text.slice(0, offset(at)) + text.slice(offset(at) + length),
  ),
  fc.tuple(place, fc.constantFrom(...FRAGMENTS)).map(
    ([at, added]) =>
      (text, offset) =>
        text.slice(0, offset(at)) + added + text.slice(offset(at)),
  ),
  fc.tuple(place, place).map(
    ([at, from]) =>
      (text, offset) =>
        text.slice(0, offset(at)) + text.substr(offset(from), 60) + text.slice(offset(at)),
  ),
);

beforeAll(() => Promise.all([loadGrammar("cpp", wasm), loadGrammar("csharp", wasm)]));

it("survives mutated and cut rule cases, and points only into their files", () => {
  let fixes = 0;
  const property = fc.property(
    fc.noBias(fc.constantFrom(...fileCases())),
    fc.array(mutation, { minLength: 1, maxLength: 3 }),
    ({ program }, mutations) => {
      const mutate = (text) =>
        mutations.reduce(
          (current, change) => change(current, (at) => Math.floor((at / 10_000) * current.length)),
          text,
        );
      const texts = new Map([...program].map(([path, text]) => [path, mutate(text)]));
      const sources = { paths: () => [...texts.keys()], read: (path) => texts.get(path) };
      const findings = analyze({ sources, targets: sources.paths().map((path) => ({ path })), rules: RULES });
      for (const { path, line, endLine, column, fix } of findings.flatMap(({ locations }) => locations)) {
        const lines = texts.get(path).split("\n");
        const isInside = (first, last) => first >= 1 && first <= last && last <= lines.length;
        expect(isInside(line, endLine) && column >= 1 && column <= lines[line - 1].length + 1).toBe(true);
        for (const part of fix ?? []) expect(isInside(part.startLine, part.endLine)).toBe(true);
        if (fix) fixes++;
      }
    },
  );
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 600) });
  expect(fixes).toBeGreaterThan(100);
});
