import { expect, it } from "vitest";
import { repository } from "../support/workspace.ts";

const gauge = (names, include = "") => ({
  "gauge.h": `${include}class Gauge {
 public:
  Gauge() : level_(0) {}
${names.map((name) => `  void set_${name}(int n) { ${name}_ = n; }\n  int ${name}() const { return ${name}_; }\n`).join("")}
 private:
  int level_;
${names.map((name) => `  int ${name}_;\n`).join("")}};
`,
});

function review(names, include) {
  const repo = repository(gauge([], include));
  repo.commit(gauge(names, include));
  const { findings, notes } = repo.json("diff", "--base", "main", "--head", "topic");
  return { findings, notes };
}

it("comments on two members that a change leaves unset, and only notes three", () => {
  expect(review(["low", "high"])).toMatchObject({ findings: { length: 2 }, notes: [] });
  expect(review(["low", "high", "mean"])).toMatchObject({ findings: [], notes: { length: 3 } });
});

it("asks more of a finding in a file that uses a test framework", () => {
  expect(review(["low"]).findings).toHaveLength(1);
  expect(review(["low"], "#include <gtest/gtest.h>\n").findings).toEqual([]);
});
