import { carriedValue } from "../code/expressions.ts";
import { sameName } from "../code/names.ts";
import { isDropped, parameterLike } from "../flow/parameters.ts";
import { storesOf } from "../flow/stores.ts";
import { fits, sameType } from "../model/type-kinds.ts";
import { at, code, type Rule } from "../rule.ts";
import { replace } from "../text/edits.ts";
import { contains } from "../text/span.ts";

export const mismatchedAssignment: Rule = {
  name: "mismatched-assignment",
  severity: "warning",
  summary: "A member is set from the wrong parameter, while its own is never stored.",
  why: "A line was copied and only its left side was changed. One argument is stored twice and the other is lost.",
  silentOn: [
    "one value that seeds two members",
    "deliberate ordering or rotation, where every parameter is stored somewhere",
  ],
  examples: {
    cpp: {
      bad: "struct Size {\n  int width_, height_;\n  Size(int width, int height) : width_(height), height_(height) {}\n};",
      good: "struct Size {\n  int width_, height_;\n  Size(int width, int height) : width_(width), height_(height) {}\n};",
    },
    csharp: {
      bad: "public class Size\n{\n    public Size(int width, int height)\n    {\n        Width = height;\n        Height = height;\n    }\n\n    public int Width { get; }\n    public int Height { get; }\n}",
      good: "public class Size\n{\n    public Size(int width, int height)\n    {\n        Width = width;\n        Height = height;\n    }\n\n    public int Width { get; }\n    public int Height { get; }\n}",
    },
  },
  similar: { clangTidy: ["misc-unused-parameters"], roslyn: ["IDE0060"] },

  *construction(trace) {
    for (const { member, value, trace: holder } of storesOf(trace)) {
      const given = holder.sourceOf(value);
      const own = parameterLike(trace, member.name);
      if (given?.kind !== "parameter" || !own || sameName(given.name, member.name) || !isDropped(trace, own)) continue;
      if (!sameType(own.type, given.type) && !(own.type.builtin && given.type.builtin)) continue;
      const read = carriedValue(value);
      const compiles =
        fits(own.type, member.type) &&
        (own.type.shape === given.type.shape || own.type.builtin) &&
        member.type.shape !== "reference";
      // A `?? throw` beside the value names the parameter too.
      const mentions = holder.accessesOf(given).filter(({ expr }) => expr !== read && contains(value, expr));
      const edits = [read, ...mentions.map(({ expr }) => expr)].map((each) => replace(each, own.name));
      yield {
        subject: member.name,
        message: `${code(member.name)} is set from ${code(given.name)}, and ${code(own.name)} is never stored`,
        detail: `The caller's ${code(own.name)} is lost.`,
        places: [at(holder, read, "set here", compiles ? edits : undefined), at(trace, own.nameSpan, "the parameter")],
        explains: [own, member],
      };
    }
  },
};
