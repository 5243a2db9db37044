/** A C# dictionary's initializer that gives one key twice. */
import type { Entry, Expr } from "../../code/code.ts";
import { isLiteral } from "../../code/expressions.ts";
import { createdType } from "../../flow/creations.ts";
import type { Trace } from "../../flow/trace.ts";
import { at, code, type Report } from "../../rule.ts";

/** A literal, or a name such as `Color.Red`, in `[key] = value` or `{ key, value }`. */
function keyOf(trace: Trace, { value }: Entry): Expr | undefined {
  const pair = value.kind === "list" && value.entries.length === 2 ? value.entries[0]?.value : undefined;
  const key = value.kind === "assign" ? value.target : pair;
  const text = key ? trace.text(key).replace(/^\[|\]$/g, "") : "";
  const isFixed =
    /^("[^"\\]*"|'[^'\\]'|-?\d+|[A-Z]\w*(\.[A-Z]\w*)+)$/.test(text) && !/\.(Now|UtcNow|Next\w*)$/.test(text);
  return isFixed && (value.kind === "assign" || (!!key && (isLiteral(key) || key.kind === "member"))) ? key : undefined;
}

export function* repeatedKeys(trace: Trace): Iterable<Report> {
  for (const { expr, caught, deferred } of trace.file.language === "csharp" ? trace.creations : []) {
    const type = createdType(trace, expr) ?? (expr.parent ? undefined : trace.routine.member?.type);
    if (!type || !/^(Sorted|Concurrent)?Dictionary$/.test(type.name) || caught || deferred) continue;
    const seen = new Map<string, Expr>();
    for (const entry of expr.initializer?.entries ?? []) {
      const key = keyOf(trace, entry);
      if (!key) continue;
      const text = trace.text(key).replace(/^\[|\]$/g, "");
      const first = seen.get(text);
      seen.set(text, first ?? key);
      if (!first || trace.file.conditions.differ(first.start, key.start)) continue;
      yield {
        subject: text,
        message: `The key ${code(text)} is given twice`,
        detail:
          entry.value.kind === "assign"
            ? "The later value replaces the earlier one."
            : "The second `Add` throws `ArgumentException`.",
        places: [at(trace, key, "given again here"), at(trace, first, "first given here")],
      };
    }
  }
}
