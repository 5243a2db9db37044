import { describe, expect, it } from "vitest";
import { compile, needCompiler } from "../support/compilers.ts";

const SAMPLES = [
  {
    language: "cpp",
    path: "a.cpp",
    good: "struct A { int n; A() : n(1) {} };",
    broken: ["struct A { A() : n(1) {} };", "namespace open {", "struct A {}; }"],
  },
  {
    language: "csharp",
    path: "A.cs",
    good: "namespace N;\nclass A { int N { get; } = 1; }",
    broken: ["class A { int n = missing; }", "class A {", "class A { int N { get { return 1; } } = 1; }"],
  },
] as const;

describe("a batch of programs", () => {
  it.concurrent.for(SAMPLES)("fails the broken ones and no others in $language", async (sample, { skip }) => {
    needCompiler(sample.language, skip);
    const texts = sample.broken.flatMap((text) => [text, sample.good]);
    const programs = texts.map((text) => new Map([[sample.path, text]]));
    const failures = await compile(sample.language, programs);
    expect(programs.filter((each) => failures.has(each)).map((each) => each.get(sample.path))).toEqual(sample.broken);
  });
});
