import { removeInitializer } from "../../fixes/object-initializer.ts";
import { hasComment, isPlainCode } from "../../fixes/statements.ts";
import { at, code, type Rule } from "../../rule.ts";

export const emptyInitializer: Rule = {
  name: "empty-initializer",
  severity: "advice",
  summary: "A `new` ends in braces with nothing in them.",
  why: "Empty braces set nothing and add nothing, so a reader wonders whether something was left out. `()` says the same plainly.",
  silentOn: ["arrays and anonymous objects, which need their braces", "braces that hold a comment or an `#if`"],
  examples: {
    csharp: {
      bad: "public class Basket\n{\n    public List<int> Items { get; } = new List<int> { };\n}",
      good: "public class Basket\n{\n    public List<int> Items { get; } = new List<int>();\n}",
    },
  },
  similar: {},

  looksInto: ({ text }) => text.includes("new"),

  *routine(trace) {
    const { file } = trace;
    for (const { expr } of trace.creations) {
      const braces = expr.initializer;
      if (!braces || braces.entries.length > 0 || hasComment(file, braces) || !isPlainCode(file, braces)) continue;
      yield {
        subject: expr.type?.name ?? "new",
        message: `The initializer of this ${code(expr.type ? `new ${expr.type.name}` : "new")} is empty`,
        detail: "The braces set nothing and add nothing. A plain constructor call does the same.",
        places: [at(trace, expr, "created here", removeInitializer(file, expr))],
      };
    }
  },
};
