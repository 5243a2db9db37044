/** Shows what each default C# rule claims about run time, by running its example before and after the fix. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { lazy } from "../../analyzers/collections.ts";
import { loadGrammar } from "../../analyzers/syntax/parser.ts";
import { wasm } from "../../src/files/assets.ts";
import { exampleCases } from "../../tools/cases/read.ts";
import { buildCSharp, needCompiler, type Program } from "../support/compilers.ts";
import { suggestionsOf } from "./outcome.ts";

const NULL_REFERENCE = "NullReferenceException";
const STACK_OVERFLOW = "Stack overflow";

/** A C# expression, and its value or the exception that it throws. */
const PROBES: Record<string, [expression: string, before: string, after: string]> = {
  "self-assignment": ["new Frame(5).Size", "0", "5"],
  "recursive-property": ['new Person { Name = "Ada" }.Name', STACK_OVERFLOW, "Ada"],
  "reversed-assignment": ['new Job("build").ToString()', "null", "build"],
  "shadowed-member-write": ["new Gauge(5).max", "0", "10"],
  "use-before-init": ['new Label("four").Width', NULL_REFERENCE, "4"],
  "record-parameter-ignored": ["new Box(5).Size", "0", "5"],
  "wrong-backing-field": ["new Point { X = 1, Y = 2 }.Y", "1", "2"],
  "duplicate-assignment": ["(new Bounds(1, 9).Low, new Bounds(1, 9).High)", "(9, 0)", "(1, 9)"],
  "mismatched-assignment": ["new Size(3, 4).Width", "4", "3"],
  "copy-skips-member": ["new Style(new Style { Bold = true }).Bold", "False", "True"],
  "copy-skips-base": ["new Circle(new Circle { Color = 3 }).Color", "0", "3"],
  "copy-shares-state": [
    'new[] { new Route() }.Select(route => new Route(route).Add("Oslo").Count + route.Count).Single()',
    "2",
    "1",
  ],
  "this-escapes": ['new Entry(new Menu(), "four").Measure()', NULL_REFERENCE, "4"],
  "swapped-arguments": ["new Image(width: 3, height: 4).Width", "4", "3"],
  "virtual-call": ['new Label("four").Width', NULL_REFERENCE, "4"],
  "primary-parameter-captured": ["new Account(100) { Balance = 0 }.CanPay(50)", "True", "False"],
  "null-nested-initializer": ["Order.Sample().Items.Count", NULL_REFERENCE, "1"],
  "missing-parameterless-constructor": ["Plugin.Load().GetType().Name", "MissingMethodException", "Plugin"],
  "chain-skips-constructor": ['new Folder("docs", true).Children.Count', NULL_REFERENCE, "0"],
  "wrong-null-guard": ['new Route("Oslo", null)', "ArgumentNullException: from", "ArgumentNullException: to"],
  "unused-parameter": ["new Retry(3, 5).Delay", "0", "5"],
  "discarded-constructor-call": ["new Gear(1).Teeth", "1", "ArgumentOutOfRangeException: teeth"],
  "dispose-mismatch": ["new Gate().Close().Enter()", "True", "ObjectDisposedException"],
  "misplaced-static": ['new[] { new Tenant("north", 1), new Tenant("south", 2) }[0].Label', "south1", "north1"],
  "changed-starting-value": ["new Retry().Limit", "5", "3"],
  "reset-skips-member": ["new Score().Foul().Reset().Fouls", "1", "0"],
  "uninitialized-member": ["new Greeter(2).Width", NULL_REFERENCE, "10"],
};

const RUNNER = `static class Runner
{
    static void Main(string[] namespaces)
    {
        foreach (var name in namespaces) Console.WriteLine(Outcome(name));
    }

    static object Outcome(string name)
    {
        var probe = Type.GetType(name + ".Probe").GetMethod("Run").CreateDelegate<Func<object>>();
        try { return probe() ?? "null"; }
        catch (ArgumentException e) { return e.GetType().Name + ": " + e.ParamName; }
        catch (Exception e) { return e.GetType().Name; }
    }
}`;

const examples = exampleCases().filter(({ rule, bad }) => rule.severity !== "advice" && bad.language === "csharp");
const folder = mkdtempSync(join(tmpdir(), "ctorlint-run-"));

function namespaceOf(rule: string, stage: "before" | "after"): string {
  return `${stage}_${rule.replaceAll("-", "_")}`;
}

const outcomes = lazy(async () => {
  const programs = new Map<string, Program>();
  const fatal: string[] = [];
  for (const { rule, bad, good } of examples) {
    const [expression, before] = PROBES[rule.name] ?? ["null"];
    const probe = `static class Probe { public static object Run() => ${expression}; }`;
    const fixed = suggestionsOf(bad)[0]?.fixed ?? good.program;
    programs.set(namespaceOf(rule.name, "before"), new Map(bad.program).set("Probe.cs", probe));
    programs.set(namespaceOf(rule.name, "after"), new Map(fixed).set("Probe.cs", probe));
    if (before === STACK_OVERFLOW) fatal.push(namespaceOf(rule.name, "before"));
  }
  const run = await buildCSharp(folder, new Map(programs).set("runner", new Map([["Runner.cs", RUNNER]])));
  // A stack overflow ends its process, so it cannot share one.
  const batches = [[...programs.keys()].filter((name) => !fatal.includes(name)), ...fatal.map((name) => [name])];
  return new Map(
    batches.flatMap((names) => {
      const { stdout, stderr } = run(names);
      const lines = stdout.split(/\r?\n/);
      const crash = stderr.includes(STACK_OVERFLOW) ? STACK_OVERFLOW : stderr;
      return names.map((name, index) => [name, lines[index] || crash] as const);
    }),
  );
});

beforeAll(() => loadGrammar("csharp", wasm));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

describe("at run time", () => {
  it("every default C# rule has a probe", () => {
    expect(Object.keys(PROBES).sort()).toEqual(examples.map(({ rule }) => rule.name).sort());
  });

  for (const [rule, [expression, before, after]] of Object.entries(PROBES)) {
    it(`${rule}: ${expression} gives ${before}, and ${after} once fixed`, async ({ skip }) => {
      needCompiler("csharp", skip);
      const seen = await outcomes();
      expect([seen.get(namespaceOf(rule, "before")), seen.get(namespaceOf(rule, "after"))]).toEqual([before, after]);
    });
  }
});
