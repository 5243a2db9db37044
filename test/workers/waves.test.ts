import { describe, expect, it } from "vitest";
import { DEFAULT_CONFIG } from "../../src/config/config.ts";
import { checkFiles } from "../../src/review/review.ts";
import { WaveSources } from "../../src/workers/waves.ts";
import { fileCases } from "../../tools/cases/read.ts";
import { inMemory, pipeline, remote } from "../review/support.ts";

const { pool } = pipeline();

async function compare(files, targets, config = DEFAULT_CONFIG) {
  const snapshot = remote(files);
  const result = await checkFiles(snapshot, targets, config, pool);
  const allAtHand = { ...inMemory(files), isRemote: async () => false };
  expect(result).toEqual(await checkFiles(allAtHand, targets, config, pool));
  return { ...result, waves: snapshot.waves };
}

const times = (count, make) => Object.assign({}, ...Array.from({ length: count }, (_, index) => make(index)));

describe("remote files", () => {
  it("are read level by level for all targets together, and no further than the lookups go", async () => {
    const files = times(20, (i) => ({
      [`t${i}.cpp`]: `#include "h${i}.h"\nT${i}::T${i}(const T${i}& other) : n(n) {}\n`,
      [`h${i}.h`]: `#include "b${i}.h"\nstruct T${i} : B${i} { T${i}(const T${i}&); int n; };\n`,
      [`b${i}.h`]: `#include "needless${i}.h"\nstruct B${i} { int id = 0; };\n`,
      [`needless${i}.h`]: "",
    }));
    const { waves, findings } = await compare(
      files,
      Object.keys(files).filter((path) => path.endsWith(".cpp")),
    );
    expect(findings.length).toBeGreaterThanOrEqual(20);
    expect(waves.map((paths) => `${paths.length} ${paths[0]}`)).toEqual(["20 t0.cpp", "20 h0.h", "20 b0.h"]);
  });

  it("have only the targets run again that missed one", () => {
    const fetched = new Set();
    const ask = ({ type, paths }) =>
      paths.map((path) => (type === "fetch" ? fetched.add(path) : fetched.has(path) && path));
    const sources = new WaveSources(ask, () => {});
    const [runs, withdrawn] = [[], []];
    const run = (target) => runs.push(target) && (target === "alone" ? "nothing" : sources.read("base.h"));
    const results = sources.settle(["first", "alone", "second"], run, (result) => withdrawn.push(result));
    expect(runs).toEqual(["first", "alone", "second", "first", "second"]);
    expect([[...results.values()], withdrawn.length]).toEqual([["nothing", "base.h", "base.h"], 2]);
  });

  it("give the same result where many targets lead to one type that waits for its base", async () => {
    const files = {
      "t.h": '#include "b.h"\nstruct T : B { T(); T(int); T(char); void run(); Id id; };\n',
      "b.h": '#include "id.h"\nstruct B {};\n',
      "id.h": "using Id = int;\n",
      "t.cpp": '#include "t.h"\nT::T() : id(id) {}\n',
      "t_int.cpp": '#include "t.h"\nT::T(int) : id(1) {}\nstruct U { int n; U() : n(n) {} };\n',
      "t_char.cpp": '#include "t.h"\nT::T(char) : id(2) {}\n',
    };
    const { findings } = await compare(files, ["t_int.cpp", "t.cpp", "t_char.cpp"]);
    expect(findings.map(({ path }) => path).sort()).toEqual(["t.cpp", "t_int.cpp"]);
  });

  it("leave a C# folder unread where the type has a file of its name", async () => {
    const files = {
      "app/Derived.cs": "class Derived : Base { int _n; public Derived(int n) : base(n) { _n = _n; Start(); } }",
      "app/Unrelated.cs": "class Unrelated {}",
      "lib/Base.cs": "class Base { public Base(int n) {} protected void Start() {} }",
    };
    expect((await compare(files, ["app/Derived.cs"])).waves).toEqual([["app/Derived.cs"], ["lib/Base.cs"]]);
  });

  it("give the same result at the end of a chain that is longer than the waves go", async () => {
    const files = times(30, (i) => ({ [`T${i}.cs`]: `class T${i} : T${i + 1} { public T${i}() { Start(); } }` }));
    files["T30.cs"] = "class T30 { protected virtual void Start() {} }";
    expect((await compare(files, ["T0.cs"])).waves).toHaveLength(31);
  });

  it("give every rule case of several files the same result", async () => {
    const programs = fileCases()
      .map(({ program }) => Object.fromEntries(program))
      .filter((files) => Object.keys(files).length > 1);
    let laterWaves = 0;
    for (const files of programs) {
      for (const path of Object.keys(files)) {
        laterWaves += (await compare(files, [path], { ...DEFAULT_CONFIG, preset: "all" })).waves.length - 1;
      }
    }
    expect(laterWaves).toBeGreaterThan(5);
  });
});
