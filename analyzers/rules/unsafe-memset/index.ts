import { someWithin } from "../../code/expressions.ts";
import { COPIES_BYTES, SETS_BYTES } from "../../cpp/library.ts";
import type { Call, Trace } from "../../flow/trace.ts";
import { at, atDeclaration, code, type Report, type Rule } from "../../rule.ts";
import { replace } from "../../text/edits.ts";
import { destinationOf, whyNotTrivial, wrongSize } from "./bytes.ts";

function inspect(trace: Trace, { expr, name }: Call): Report | undefined {
  const [first, size] = [expr.args[0]?.value, expr.args.at(-1)?.value];
  const destination = first && destinationOf(trace, first);
  if (!destination || !size) return undefined;
  const subject = destination.name;
  const wrong = wrongSize(trace, destination, size);
  if (wrong) {
    return {
      subject,
      message: `${code(name)} of ${code(subject)} is given ${wrong.fault}`,
      detail: `That is not the size of ${code(subject)}, so the wrong number of bytes is written.`,
      places: [
        at(trace, size, "the size", wrong.right === undefined ? undefined : [replace(size, `sizeof(${wrong.right})`)]),
      ],
    };
  }
  // Storage behind a pointer may be raw, and a size that is worked out may stop short of what is not trivial.
  const coversAll =
    size.kind === "unevaluated" ||
    (destination.form === "array" && someWithin(size, ({ kind }) => kind === "unevaluated"));
  const why =
    destination.form !== "pointer" && coversAll
      ? whyNotTrivial(destination.type, (each) => trace.resolve(each))
      : undefined;
  if (!why) return undefined;
  return {
    subject,
    message: `${code(name)} overwrites ${code(subject)}, which is not trivial`,
    detail: `It holds ${why.name === "virtual" ? "a pointer to its virtual methods" : `a ${code(why.name)}`}, which does not survive having its bytes replaced.`,
    evidence: "read",
    places: [
      at(trace, expr, "overwritten here"),
      ...(why.declaration ? [atDeclaration(why.declaration, undefined, "this is not trivial")] : []),
      ...(destination.binding?.kind === "member" ? [atDeclaration(destination.binding)] : []),
    ],
  };
}

export const unsafeMemset: Rule = {
  name: "unsafe-memset",
  severity: "warning",
  summary: "`memset` or `memcpy` overwrites a type that is not trivial, or is given the wrong size.",
  why: "A string, a container or an object with virtual methods is more than its bytes. Overwriting them leaks or crashes. It happens when such a member is added to a struct that was cleared with `memset`.",
  silentOn: ["a destination that is cast to `void*`", "raw storage behind a pointer", "types that are out of sight"],
  examples: {
    cpp: {
      bad: "struct Entry {\n  int id;\n  std::string name;\n  Entry() { std::memset(this, 0, sizeof(*this)); }\n};",
      good: "struct Entry {\n  int id = 0;\n  std::string name;\n};",
    },
  },
  similar: {
    clangTidy: ["bugprone-undefined-memory-manipulation", "bugprone-sizeof-expression", "cert-oop57-cpp"],
    cppcheck: ["memsetClass", "pointerSize"],
  },

  looksInto: ({ text, type }) => type !== undefined && /\b(mem(set|cpy|move)|bzero|\w*ZeroMemory)\s*\(/.test(text),

  *routine(trace) {
    for (const call of trace.calls) {
      const report = (SETS_BYTES.has(call.name) || COPIES_BYTES.has(call.name)) && inspect(trace, call);
      if (report) yield report;
    }
  },
};
