import type { Routine, SourceFile } from "../../code/declarations.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { code, type Report, type Rule } from "../../rule.ts";
import type { Span } from "../../text/span.ts";

interface Named {
  name: string;
  nameSpan: Span;
  file: SourceFile;
}

function isReserved({ name }: Named): boolean {
  return /^_[A-Z]|__/.test(name);
}

function reportOf({ name, nameSpan, file }: Named, role: "member" | "parameter", type: TypeModel): Report {
  const legal = name.replace(/_{2,}/g, "_").replace(/^_[A-Z]+/, (start) => start.toLowerCase());
  const example = legal === "_" || type.member(legal) ? "" : `, for example to ${code(legal)}`;
  const reason = name.includes("__") ? "contain two underscores in a row" : "start with an underscore and a capital";
  return {
    subject: name,
    message: `The ${role} ${code(name)} has a name that C++ reserves`,
    detail: `Names that ${reason} belong to the compiler and its library, whose macros may replace them. Rename it${example}.`,
    places: [{ file, span: nameSpan, note: "declared here" }],
  };
}

/** A name that the prototype and the definition share counts once, at the definition. */
function parametersOf(routine: Routine): Named[] {
  const named = [routine.prototype ?? routine, routine].flatMap(({ file, parameters }) =>
    parameters.map(({ name, nameSpan }) => ({ name, nameSpan, file })),
  );
  return [...new Map(named.map((each) => [each.name, each])).values()];
}

export const reservedIdentifier: Rule = {
  name: "reserved-identifier",
  severity: "advice",
  summary: "A member or constructor parameter has a name that is reserved for the compiler.",
  why: "C++ reserves every name that starts with an underscore and a capital, or contains `__`. Any standard header may define it as a macro, so the code can break with the next compiler.",
  silentOn: ["`_lower`, which is reserved only at global scope", "types in the `std` namespace"],
  examples: {
    cpp: { bad: "struct Counter {\n  int _Total = 0;\n};", good: "struct Counter {\n  int _total = 0;\n};" },
  },
  similar: {
    clangTidy: [
      "bugprone-reserved-identifier",
      "cert-dcl37-c",
      "cert-dcl51-cpp",
      "clang-diagnostic-reserved-identifier",
    ],
  },

  *type(type) {
    if (type.declaration.scope[0] === "std") return;
    for (const member of type.members.filter(isReserved)) yield reportOf(member, "member", type);
    for (const parameter of type.constructors.flatMap(parametersOf).filter(isReserved))
      yield reportOf(parameter, "parameter", type);
  },
};
