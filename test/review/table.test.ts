/** Holes that only a change shows, and what one rule may not hide of another. */
import { describe, expect, it } from "vitest";
import { repository } from "../support/workspace.ts";
import { pipeline } from "./support.ts";

const { check } = pipeline();

describe("a member that a change adds to both sides of a mapping", () => {
  const record = (name, extra = "") =>
    `public class ${name}\n{\n${["Port", "Ship", "Cargo", "Captain"].map((each) => `    public string ${each} { get; set; }\n`).join("")}${extra}}\n`;
  const mapper = (extra = "") =>
    `public static class Ledger\n{\n    public static Entry From(Voyage voyage) => new Entry\n    {\n${["Port", "Ship", "Cargo", "Captain"].map((each) => `        ${each} = voyage.${each},\n`).join("")}${extra}    };\n}\n`;
  const BERTH = "    public string Berth { get; set; }\n";

  function review(further = {}) {
    const repo = repository({
      "a/Voyage.cs": record("Voyage"),
      "b/Entry.cs": record("Entry"),
      "c/Ledger.cs": mapper(),
    });
    repo.commit({ "a/Voyage.cs": record("Voyage", BERTH), "b/Entry.cs": record("Entry", BERTH), ...further });
    return repo.json("diff", "--base", "main", "--head", "topic").findings;
  }

  it("is reported once, though the mapping is in a file that the change does not touch", () => {
    const findings = review();
    expect(findings).toMatchObject([{ rule: "copy-skips-member", message: expect.stringContaining("`Berth`") }]);
    expect(JSON.stringify(findings)).toContain("Berth = voyage.Berth");
  });

  it("is reported once where the mapping stands in one of the two types, and the change touches it too", () => {
    const method = (name) =>
      `    public Entry ${name}() => new Entry { Port = Port, Ship = Ship, Cargo = Cargo, Captain = Captain };\n`;
    const repo = repository({ "Voyage.cs": record("Voyage", method("Log")), "Entry.cs": record("Entry") });
    repo.commit({ "Voyage.cs": record("Voyage", BERTH + method("ToEntry")), "Entry.cs": record("Entry", BERTH) });
    expect(repo.json("diff", "--base", "main", "--head", "topic").findings).toHaveLength(1);
  });

  it("is not reported where it is obsolete", () => {
    expect(review({ "b/Entry.cs": record("Entry", `    [Obsolete]\n${BERTH}`) })).toEqual([]);
  });

  it("is not reported where the mapping gets it too", () => {
    expect(review({ "c/Ledger.cs": mapper("        Berth = voyage.Berth,\n") })).toEqual([]);
  });
});

describe("a rule that is switched off", () => {
  const dial = {
    "dial.cpp": `class Dial {
 public:
  explicit Dial(int turns) : stops_(0) { turns = turns_; }
  bool turn() { return ++turns_ < stops_; }

 private:
  int stops_;
  int turns_;
};
`,
  };
  const rulesOf = ({ findings }) => findings.map(({ rule }) => rule);

  it("hides nothing that it would have explained", async () => {
    expect(rulesOf(await check(dial))).toEqual(["reversed-assignment"]);
    expect(rulesOf(await check(dial, { rules: { "reversed-assignment": "off" } }))).not.toEqual([]);
  });
});

it("names the parameter that a `with` expression changes, of those that a property is worked out from", () => {
  const source = `public sealed record Crate(int Width, int Depth) { public int Footprint { get; } = Width * Depth; }
public static class Packing { public static Crate Deeper(Crate crate) => crate with { Depth = 2 }; }`;
  expect(repository({ "Crate.cs": source }).json("check").findings).toMatchObject([
    { detail: expect.stringContaining("the old `Depth`") },
  ]);
});

it("a value that a change takes out of a constructor's helper is reported on the helper's lines", () => {
  const gauge = (line) =>
    `public class Gauge\n{\n    private int _low;\n    private int _high;\n    public int Span => _high - _low;\n    public Gauge() { Reset(); }\n${"\n".repeat(10)}    private void Reset()\n    {\n${line}        _high = 9;\n    }\n}\n`;
  const repo = repository({ "Gauge.cs": gauge("        _low = 3;\n") });
  repo.commit({ "Gauge.cs": gauge("") });
  expect(repo.json("diff", "--base", "main", "--head", "topic").findings).toMatchObject([
    { rule: "uninitialized-member", message: "`_low` is never set", line: 17 },
  ]);
});
