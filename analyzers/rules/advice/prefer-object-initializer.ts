import type { Expr, ExprOf, Stmt, TypeRef } from "../../code/code.ts";
import { isStatic } from "../../code/declarations.ts";
import { someWithin } from "../../code/expressions.ts";
import { identifiersIn } from "../../code/names.ts";
import { only } from "../../collections.ts";
import { type FoldedStatement, foldIntoInitializer } from "../../fixes/object-initializer.ts";
import { isPlainCode } from "../../fixes/statements.ts";
import { createdType, isLibraryCollection, isPlainStorage } from "../../flow/creations.ts";
import type { Binding, Trace } from "../../flow/trace.ts";
import { sameType } from "../../model/type-kinds.ts";
import { at, code, type Rule } from "../../rule.ts";
import { spanOf } from "../../text/span.ts";

interface NewObject {
  holder: Binding;
  creation: ExprOf<"create">;
  type: TypeRef;
}

/** An initializer stores the object later than the statements did. Nothing may be able to tell. */
function canStoreLater(trace: Trace, holder: Binding): boolean {
  if (holder.kind === "member") return isPlainStorage(holder) && trace.routine.form === "constructor";
  const isWatched = trace.accessesOf(holder).some(({ deferred, caught }) => deferred || caught);
  return !isWatched && (holder.kind === "local" || holder.modifier !== "ref");
}

function newObjectIn(trace: Trace, statement: Stmt): NewObject | undefined {
  const local = statement.kind === "locals" ? only(statement.locals) : undefined;
  const assignment = statement.kind === "expression" && statement.expr.kind === "assign" ? statement.expr : undefined;
  const creation = local?.plain ? local.value : assignment?.operator === "=" ? assignment.value : undefined;
  const holder = local ?? trace.bindingOf(assignment?.target);
  // In parentheses, or before a `!`, the `new` does not end its statement.
  if (!holder || creation?.kind !== "create" || (creation.initializer ?? creation.argsSpan)?.end !== creation.end)
    return undefined;
  const type = createdType(trace, creation);
  if (!type || (!local && !canStoreLater(trace, holder))) return undefined;
  // Through another static type, the same names may mean other members.
  const seesSameMembers =
    local?.type.name === "var" ||
    sameType(holder.type, type) ||
    (/^I(List|Collection|Set|Dictionary)$/.test(holder.type.name) &&
      holder.type.args.length === type.args.length &&
      type.args.length > 0 &&
      isLibraryCollection(trace, type));
  return seesSameMembers ? { holder, creation, type } : undefined;
}

function isCollection(trace: Trace, type: TypeRef): boolean {
  const { model } = trace.resolve(type);
  if (!model) return isLibraryCollection(trace, type);
  const bases = [model, ...model.ancestors].flatMap((each) => each.declarations).flatMap((each) => each.bases);
  return bases.some(
    (base) =>
      /^I(Enumerable|Collection|List|Dictionary|Set)$/.test(base.type.name) || isLibraryCollection(trace, base.type),
  );
}

function mayRead(trace: Trace, value: Expr, holder: Binding): boolean {
  const runsOwnCode = (node: Expr): boolean => {
    const binding = trace.bindingOf(node);
    if (binding) return binding.kind === "member" && !isPlainStorage(binding);
    if (node.kind === "call" && (node.callee.kind !== "member" || /^(this|base)$/.test(node.callee.object.kind)))
      return true;
    return node.kind === "lambda" || (node.kind === "this" && node.parent !== undefined);
  };
  const mayReachStatic = (node: Expr): boolean => node.kind === "call" || node.kind === "create";
  if (identifiersIn(trace.text(value).replace(/"(?<![$@]")[^"\\{\n]*"/g, "")).has(holder.name)) return true;
  if (holder.kind !== "member") return false;
  return someWithin(value, runsOwnCode) || (isStatic(holder) && someWithin(value, mayReachStatic));
}

/** The entry for `x.Name = value` or `x.Add(...)`. Only the former has a name. */
function entryFor(trace: Trace, node: Expr, { holder, type }: NewObject): { name?: string; text: string } | undefined {
  const isOnHolder = (access: Expr): access is ExprOf<"member"> =>
    access.kind === "member" &&
    access.operator === "." &&
    access.typeArgs.length === 0 &&
    trace.bindingOf(access.object) === holder;
  if (node.kind === "assign" && node.operator === "=" && isOnHolder(node.target)) {
    const { name, nameSpan } = node.target;
    return mayRead(trace, node.value, holder) ? undefined : { name, text: trace.text(spanOf(nameSpan, node)) };
  }
  if (node.kind !== "call" || !isOnHolder(node.callee) || node.callee.name !== "Add") return undefined;
  // As an element, `a = b` would set a member and `[a]` would start an index.
  const areElements = node.args.every(
    ({ value, label, modifier }) =>
      !label &&
      !modifier &&
      value.kind !== "assign" &&
      trace.file.code[value.start] !== "[" &&
      !mayRead(trace, value, holder),
  );
  const [first] = node.args;
  if (!first || !areElements || !isCollection(trace, type)) return undefined;
  const text = trace.text(spanOf(first, node.args.at(-1)));
  return { text: node.args.length > 1 ? `{ ${text} }` : text };
}

/** An initializer holds members or elements, never both, and names each member once. */
function runAfter(trace: Trace, statements: readonly Stmt[], index: number, created: NewObject): FoldedStatement[] {
  const existing = created.creation.initializer?.entries ?? [];
  if (existing.some(({ name, value }) => !name && value.kind === "assign")) return [];
  const names = new Set(existing.map(({ name }) => name));
  const run: FoldedStatement[] = [];
  for (let next = index + 1; next < statements.length; next++) {
    const statement = statements[next];
    const entry = statement?.kind === "expression" ? entryFor(trace, statement.expr, created) : undefined;
    if (!statement || !entry || !isPlainCode(trace.file, spanOf(statements[next - 1] ?? statement, statement))) break;
    const holdsElements = names.has(undefined);
    const belongs = entry.name ? !holdsElements && !names.has(entry.name) : holdsElements || names.size === 0;
    if (!belongs) break;
    names.add(entry.name);
    run.push({ statement, entry: entry.text });
  }
  return run;
}

export const preferObjectInitializer: Rule = {
  name: "prefer-object-initializer",
  severity: "advice",
  summary: "A new object is filled in by the statements after it, where an initializer would do.",
  why: "An initializer shows in one expression what the object starts with, and the variable never holds a half-filled object.",
  silentOn: [
    "a value that reads the object, and everything after it",
    "a `using` variable, which would not be disposed if an entry threw",
    "`Add` on a type that is not known to be a collection",
    "a variable of another type than the object",
  ],
  examples: {
    csharp: {
      bad: "public class Point\n{\n    public int X, Y;\n    public static Point Unit()\n    {\n        var point = new Point();\n        point.X = 1;\n        point.Y = 1;\n        return point;\n    }\n}",
      good: "public class Point\n{\n    public int X, Y;\n    public static Point Unit()\n    {\n        var point = new Point { X = 1, Y = 1 };\n        return point;\n    }\n}",
    },
  },
  similar: { roslyn: ["IDE0017", "IDE0028"] },

  looksInto: ({ text }) => text.includes("new"),

  *routine(trace) {
    if (!trace.understood || trace.creations.length === 0) return;
    for (const statements of trace.blocks) {
      for (const [index, statement] of statements.entries()) {
        const created = newObjectIn(trace, statement);
        const run = created ? runAfter(trace, statements, index, created) : [];
        if (!created || run.length === 0) continue;
        const { holder, creation } = created;
        const place = at(trace, creation, "created here", foldIntoInitializer(trace, creation, statement, run));
        yield {
          subject: holder.name,
          message: `${code(holder.name)} can be filled in by an initializer`,
          detail: `The next ${run.length === 1 ? "statement only fills" : `${run.length} statements only fill`} in the new object. Braces after the \`new\` do the same, in the same order.`,
          places: [{ ...place, extent: spanOf(statement, run.at(-1)?.statement) }],
        };
      }
    }
  },
};
