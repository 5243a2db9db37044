/** Where a member's state after a constructor is known, and where it is not. Neither is a finding. */
import { beforeAll, expect, it } from "vitest";
import { SET, UNKNOWN } from "../../analyzers/flow/state.ts";
import { summaryOf } from "../../analyzers/flow/states.ts";
import { traceOf } from "../../analyzers/flow/tracer.ts";
import { Files } from "../../analyzers/lookup/files.ts";
import { Project } from "../../analyzers/model/project.ts";
import { loadGrammar } from "../../analyzers/syntax/parser.ts";
import { wasm } from "../../src/files/assets.ts";

beforeAll(() => loadGrammar("cpp", wasm));

/** Of the first member of `Rack`, after its first constructor. */
function stateIn(header, others = {}) {
  const texts = { "rack_private.h": header, ...others };
  const files = new Files({ paths: () => Object.keys(texts), read: (path) => texts[path] }, ["rack_private.h"]);
  const type = new Project(files).model(files.get("rack_private.h").types.find(({ name }) => name === "Rack"));
  const { end } = summaryOf(traceOf(type, type.constructors[0]), type.members[0]);
  return end === SET ? "set" : end & UNKNOWN ? "unknown" : "unset";
}

it.each([
  ["int a[N];", "for (int i = 0; i < N; ++i) a[i] = 0;", "set"],
  ["int a[N];", "for (int i = 1; i < N; ++i) a[i] = 0;", "unknown"],
  ["int a[N];", "for (int i = 0; i < M; ++i) a[i] = 0;", "unknown"],
  ["int a[N];", "for (int i = 0; i < N; i += 2) a[i] = 0;", "unknown"],
  ["int a[N];", "for (int i = 0; i < N; ++i) if (i % 2) a[i] = 0;", "unknown"],
  ["int a[N];", "memset(a, 0, sizeof(a));", "set"],
  ["int a[N];", "memset(a, 0, 4);", "unknown"],
  ["int a[N];", "std::fill(std::begin(a), std::end(a), 0);", "set"],
  ["std::array<int, 2> a;", "a.fill(0);", "set"],
  ["int a[2];", "a[0] = a[1] = 0;", "set"],
  ["int a[3];", "a[0] = a[1] = 0;", "unknown"],
  ["struct { int x, y; } a;", "a.x = 0; a.y = 0;", "set"],
  ["struct { int x, y; } a;", "a.x = 0;", "unknown"],
  ["struct { int x, y; } a;", "", "unset"],
])("takes `%s` after `%s` as %s", (member, body, state) => {
  expect(stateIn(`struct Rack { ${member} Rack() { ${body} } };`)).toBe(state);
});

it("need not tell overloads apart that all set the member", () => {
  const rack = (body) =>
    `struct Rack { int a; Rack() { load(pick()); } void load(Tray) { a = 1; } void load(Shelf) { ${body} } };`;
  expect([stateIn(rack("a = 2;")), stateIn(rack(""))]).toEqual(["set", "unknown"]);
});

it("takes no word in a macro's string for a name", () => {
  const rack = (given) => `struct Rack { int a; Rack() { SHOUT(${given}); } void clear() { a = 0; } };`;
  expect([stateIn(rack('"clear()"')), stateIn(rack("clear()"))]).toEqual(["unset", "unknown"]);
});

it.each(["rack.cpp", "rack_private_impl.hpp"])("finds a constructor's helper in %s", (path) => {
  const header = "struct Rack { int a; Rack() { clear(); } void clear(); };";
  const source = '#include "rack_private.h"\nvoid Rack::clear() { a = 0; }';
  expect([stateIn(header, { [path]: source }), stateIn(header)]).toEqual(["set", "unknown"]);
});

it.each([
  ["memset(this, 0, sizeof(*this));", "set"],
  ["memset(this, 0, sizeof(Rack));", "set"],
  ["memset(this, 0, sizeof(this));", "unknown"],
  ["*this = standardRack();", "set"],
  ["fill(this);", "unknown"],
])("takes a member after `%s` as %s", (body, state) => {
  expect(stateIn(`struct Rack { int a; Rack() { ${body} } };`)).toBe(state);
});

it("pairs a constructor that takes a std::function with its body", () => {
  const header =
    "struct Rack { int a; Rack(std::function<uint64_t()> next, Tray* tray); Rack(Bay* bay, Tray* tray); };";
  const source = `#include "rack_private.h"
Rack::Rack(std::function<uint64_t()> next, Tray* tray) : a(1) {}
Rack::Rack(Bay* bay, Tray* tray) : a(2) {}`;
  expect(stateIn(header, { "rack_private.cpp": source })).toBe("set");
});
