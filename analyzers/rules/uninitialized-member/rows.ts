/** A table of objects in which one row leaves out a member that all the others give. */
import type { Expr, ExprOf } from "../../code/code.ts";
import { isZero } from "../../code/expressions.ts";
import { groupBy, only } from "../../collections.ts";
import type { Trace } from "../../flow/trace.ts";
import { observe } from "../../judge/signal.ts";
import { ROW_SIGNALS } from "../../judge/signals/mappings.ts";
import { at, code, type Report } from "../../rule.ts";

const MIN_ROWS = 4;

function asRow(value: Expr): ExprOf<"list"> | undefined {
  const list = value.kind === "create" ? value.initializer : value;
  return list?.kind === "list" && list.entries.length > 0 && list.entries.every(({ name }) => name) ? list : undefined;
}

export function* rowsWithHoles(trace: Trace): Iterable<Report> {
  for (const { entries } of trace.lists) {
    const rows = entries.flatMap(({ value }) => asRow(value) ?? []);
    if (rows.length < MIN_ROWS || rows.length < entries.length) continue;
    const byName = groupBy(
      rows.flatMap((row) => row.entries),
      ({ name }) => name,
    );
    const partial = [...byName].filter(([, given]) => given.length < rows.length);
    // Rows that differ in several members are of several kinds.
    const [name, given = []] = only(partial) ?? [];
    const row = only(rows.filter((each) => each.entries.every((entry) => entry.name !== name)));
    // Where another row spells out a zero, this one may only be saying the same.
    if (!name || !row || given.some(({ value }) => isZero(value))) continue;
    yield {
      subject: name,
      message: `This row leaves out ${code(name)}`,
      detail: "Here it is left at its default.",
      signals: observe(ROW_SIGNALS, { name, rows: rows.length }),
      places: [at(trace, row, "this row")],
    };
  }
}
