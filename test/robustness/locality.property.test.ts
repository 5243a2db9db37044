/** What cannot be read costs no more than itself. */
import fc from "fast-check";
import { beforeAll, expect, it } from "vitest";
import { Analysis } from "../../analyzers/analyze.ts";
import { RULES } from "../../analyzers/rules/index.ts";
import { loadGrammar } from "../../analyzers/syntax/parser.ts";
import { wasm } from "../../src/files/assets.ts";

const SEEDED = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 60) };
const RULES_ON = RULES.filter(({ severity }) => severity !== "advice");
const MEMBERS = ["ash_", "elm_", "fir_", "oak_", "yew_"];

beforeAll(() => Promise.all([loadGrammar("cpp", wasm), loadGrammar("csharp", wasm)]));

/** Every candidate, whatever its weight: that may rightly turn on what the other members get. */
function run(files, rules = RULES_ON) {
  const [path] = Object.keys(files);
  const sources = { paths: () => Object.keys(files), read: (name) => files[name] };
  const outcomes = new Analysis({ sources, targets: [{ path }], rules }).target(path);
  return {
    findings: outcomes.flatMap(({ findings }) => findings),
    gaps: outcomes.flatMap(({ coverage }) => coverage.gaps),
  };
}

const labels = ({ findings }) => findings.map(({ rule, subject }) => `${rule} ${subject}`).sort();

/** A finding on one statement may stand for an unset member that it explains, so that rule runs apart. */
const isOfUnset = ({ name }) => name === "uninitialized-member";
const GROUPS = [RULES_ON.filter(isOfUnset), RULES_ON.filter((rule) => !isOfUnset(rule))];
const labelsApart = (files) => GROUPS.flatMap((rules) => labels(run(files, rules)));

const LANGUAGES = {
  "grove.cpp": {
    values: ["1", "age", "age + 2"],
    wrap: (body) => `class Grove {\n public:\n  Grove(int age) {\n${body}\n  }
  int sum() const { return ${MEMBERS.join(" + ")}; }\n private:\n${MEMBERS.map((name) => `  int ${name};\n`).join("")}};\n`,
  },
  "Grove.cs": {
    values: ['"a"', "age.ToString()"],
    wrap: (body) => `class Grove\n{\n  public Grove(int age)\n  {\n${body}\n  }
  public int Sum => ${MEMBERS.map((name) => `${name}.Length`).join(" + ")};\n${MEMBERS.map((name) => `  private string ${name};\n`).join("")}}\n`,
  },
};
const SETTINGS = [
  "§",
  "if (age > 1) §",
  "if (age > 2) { § } else { Log(); }",
  "for (int i = 0; i < age; i++) { § }",
  "switch (age) { case 1: § break; }",
  "try { § } finally { }",
];
const DAMAGE = ["= =", "? ?", ") (", "(", "]", "new new", "+ * /", "1 2", ". ."];

it.each(Object.keys(LANGUAGES))(
  "damage to one statement of %s changes no finding on a member that it does not name",
  (path) => {
    const { values, wrap } = LANGUAGES[path];
    const member = fc.constantFrom(...MEMBERS);
    const settings = SETTINGS.filter((each) => path.endsWith(".cs") || !each.includes("finally"));
    const statement = fc.record({
      target: member,
      value: fc.oneof(fc.constantFrom(...values), member),
      setting: fc.constantFrom(...settings),
    });
    let compared = 0;
    const property = fc.property(
      fc.array(statement, { minLength: 2, maxLength: 6 }),
      fc.nat(),
      fc.constantFrom(...DAMAGE),
      fc.boolean(),
      (statements, pick, damage, isAtEnd) => {
        const damaged = statements[pick % statements.length];
        const textOf = (harm) =>
          wrap(
            statements
              .map((each) => {
                const extra = each === damaged ? harm : "";
                const code = isAtEnd
                  ? `${each.target} = ${each.value} ${extra};`
                  : `${each.target} = ${extra} ${each.value};`;
                return each.setting.replace("§", code);
              })
              .join("\n"),
          );
        const others = MEMBERS.filter((name) => name !== damaged.target && name !== damaged.value);
        const [whole, harmed] = ["", damage].map((harm) => labelsApart({ [path]: textOf(harm) }));
        const onOthers = (all) => all.filter((label) => others.includes(label.split(" ")[1]));
        expect(onOthers(harmed)).toEqual(onOthers(whole));
        expect(whole).toEqual(expect.arrayContaining(harmed));
        compared += onOthers(whole).length;
      },
    );
    fc.assert(property, SEEDED);
    expect(compared).toBeGreaterThan(SEEDED.numRuns);
  },
);

it("no macro, however recursive, stalls a file or hides its other members", () => {
  const NAMES = ["MAC_A", "MAC_B", "MAC_C", "MAC_D"];
  const call = fc.constantFrom(...NAMES.flatMap((name) => [name, `${name}(x)`, `${name}(x x)`, `${name}(${name}(x))`]));
  const piece = fc.oneof({ arbitrary: call, weight: 4 }, fc.constantFrom("x", "x##x", "#x", "MAC_##x", "int x;"));
  const body = fc.array(piece, { minLength: 1, maxLength: 12 }).map((pieces) => pieces.join(" "));
  const property = fc.property(fc.tuple(body, body, body, body), (bodies) => {
    const macros = NAMES.map((name, index) => `#define ${name}(x) ${bodies[index]}\n`).join("");
    const text = `#include "macros.h"\nstruct Odd {\n  MAC_A(B)\n  Odd() { MAC_B(A); }\n};\nstruct Plain { int size_; Plain() : size_(size_) {} };\n`;
    expect(labels(run({ "a.cpp": text, "macros.h": macros }))).toContain("self-initialization size_");
  });
  fc.assert(property, { ...SEEDED, numRuns: SEEDED.numRuns / 3 });
});

it("leaves a macro as it is written where its expansion would pass the bounds", () => {
  const doubling = Array.from({ length: 60 }, (_, at) => `#define STEP_${at} STEP_${at + 1} STEP_${at + 1}\n`).join("");
  const text = `${doubling}#define STEP_60 int more;\nstruct Plain {\n${"  STEP_0\n".repeat(500)}  int size_; Plain() : size_(size_) {} };\n`;
  expect(labels(run({ "a.cpp": text }))).toEqual(["self-initialization size_"]);
});

it.each([
  ["names no member", "size_ = size; log(1 ? ?);", 0],
  ["hands on the object", "connect(this, ? ?); size_ = size;", 0],
  ["may overwrite the object", "log(size); memset(this, 0, ? ?);", 1],
  ["names a member that has its value", "size_ = size; log(size_ ? ?);", 0],
  ["may give a member its value", "log(size); size_ = 1 ? ?;", 1],
  ["holds the only use of a parameter", "size_ = 1; log(size ? ?);", 1],
  ["stands in a helper that may give a member its value", "log(size); grow();", 1],
])("a statement that does not parse and %s", (_, body, count) => {
  const result = run({
    "a.cpp": `struct Pool { int size_; Pool(int size) { ${body} } void grow() { size_ = ? ?; } };`,
  });
  expect([labels(result), result.gaps.length]).toEqual([[], count]);
});

it("does not take a member that only an unread statement copies for skipped", () => {
  const copy = (last) => `struct Pool { int a = 0, b = 0, c = 0, d = 0; Pool() {}
  Pool(const Pool& other) { a = other.a; b = other.b; ${last} } int sum() { return a + b + c + d; } };`;
  expect(labels(run({ "a.cpp": copy("c = other.c ? ?;") }))).toEqual(["copy-skips-member d"]);
});

it("points at the written column, and keeps a fix on the written text, after an expansion on the same line", () => {
  const line = "struct Pool { FIELD(int, low) int high; Pool() : low(0) {} int sum() { return low + high; } };";
  const [{ locations }] = run({ "a.cpp": `#define FIELD(type, name) type name = 0;\n${line}\n` }).findings;
  expect(locations.map(({ column }) => column)).toContain(line.indexOf("high") + 1);
  const fixes = locations.flatMap(({ fix }) => fix ?? []).map(({ replacement }) => replacement);
  expect(fixes).toContain(line.replace("int high;", "int high = 0;"));
});
