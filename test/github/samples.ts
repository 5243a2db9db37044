import type { Placed, PlacedFix, Review } from "../../src/review/result.ts";

export const HEADER = `#pragma once

class Client {
 public:
  explicit Client(int timeout);
  int timeout() const { return timeout_; }

 private:
  int timeout_;
};
`;

export const SOURCE = `#include "client.h"

Client::Client(int timeout) : timeout_(timeout) {}
`;

export const BASE = {
  "CMakeLists.txt": "set(CMAKE_CXX_STANDARD 17)\n",
  "src/client.h": HEADER,
  "src/client.cpp": SOURCE,
};

/** Adds a member, on line 10, that a method reads and the constructor does not set. */
export const FAULTY_HEADER = HEADER.replace(
  "  int timeout_;\n",
  "  int timeout_;\n  int retries_;\n\n public:\n  bool ShouldRetry() { return retries_++ < 3; }\n",
);
export const FAULTY = { "src/client.h": FAULTY_HEADER };
export const MENDED = { "src/client.h": FAULTY_HEADER.replace("retries_;", "retries_ = 0;") };

/** Files that are no code, and sort before any that is. */
export function notes(count: number, extension = "txt") {
  return Object.fromEntries(Array.from({ length: count }, (_, index) => [`a/${index}.${extension}`, `// ${index}\n`]));
}

export function fixOf(replacement: string): PlacedFix {
  const part = { path: "a.h", startLine: 2, endLine: 2, replacement, replaced: ["  int size_;"] };
  return { condition: undefined, parts: [part] };
}

export function placed(overrides: Partial<Placed> = {}): Placed {
  return {
    fingerprint: "f1",
    key: "k1",
    context: "c1",
    rule: "uninitialized-member",
    owner: "Bag",
    evidence: "read",
    confidence: 1,
    severity: "warning",
    path: "a.h",
    line: 2,
    endLine: 2,
    column: 7,
    message: "`size_` is left uninitialized",
    detail: "It starts with whatever was in memory.",
    related: [],
    fix: fixOf("  int size_ = 0;"),
    sourceLine: "  int size_;",
    anchor: { first: 2, last: 2 },
    suggestible: true,
    ...overrides,
  };
}

export function reviewOf(overrides: Partial<Review> = {}): Review {
  return {
    findings: [],
    notes: [],
    candidates: [],
    analysed: { files: 5, types: 7, constructors: 12 },
    skipped: [],
    ignored: [],
    gaps: [],
    unreadContext: [],
    unreported: [],
    newGenerated: [],
    addedSuppressions: [],
    ...overrides,
  };
}

/** A C# type whose constructor has the given statement. */
export function options(statement = "size = size;", parameter = "size"): string {
  return `class Options\n{\n    private readonly int size;\n\n    public Options(int ${parameter})\n    {\n        ${statement}\n    }\n\n    public int Size => size;\n}\n`;
}

const copy = (list: string) => `#include "pair.h"\n\nPair::Pair(const Pair& other) : ${list} {}\n`;
const pair = (members: string) =>
  `struct Pair {\n  Pair() = default;\n  Pair(const Pair& other);\n  int a = 0;\n  int b = 0;\n${members}};\n`;

/** The pull request adds a member to a header, and the copy constructor that lacks it is outside the diff. */
export const UNCOPIED = {
  base: { "pair.h": pair(""), "pair.cpp": copy("a(other.a), b(other.b)") },
  files: { "pair.h": pair("  int c = 0;\n  void Bump() { c++; }\n  int Sum() const { return a + b + c; }\n") },
  mended: copy("a(other.a), b(other.b), c(other.c)"),
};
