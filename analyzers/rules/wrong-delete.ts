import type { TypeRef } from "../code/code.ts";
import { memoizeByText } from "../code/declarations.ts";
import { carriedValue, lastName } from "../code/expressions.ts";
import { only } from "../collections.ts";
import { SMART_POINTERS } from "../cpp/library.ts";
import { deletes, tracesNaming, usesOf } from "../flow/member-uses.ts";
import type { Access, Trace } from "../flow/trace.ts";
import { routineName } from "../judge/phrases.ts";
import { isVirtual } from "../model/overrides.ts";
import type { TypeModel } from "../model/type-model.ts";
import { at, atDeclaration, code, type Report, type Rule } from "../rule.ts";
import { argumentsFor } from "../table/kept-addresses.ts";
import { acquisitionsOf, borrowingOf, UNKNOWN_RELEASER } from "../table/ownership.ts";
import { valuesOf } from "../table/values.ts";
import { insert, replace } from "../text/edits.ts";
import { spansWithin } from "../text/span.ts";

/** `delete`, `delete[]` or `free`, where the access is the whole of what is released. */
function releaserAt(trace: Trace, access: Access): string | undefined {
  const { parent } = access.expr;
  if (parent && deletes(access)) return /^(::)?delete\s*\[/.test(trace.text(parent)) ? "delete[]" : "delete";
  const isFree = parent?.kind === "call" && parent.callee.kind !== "member" && lastName(parent.callee) === "free";
  return isFree && !trace.type?.methods("free").length ? "free" : undefined;
}

const mayRelease = memoizeByText(({ file, span }) => /\b(delete|free)\b/.test(file.code.slice(span.start, span.end)));

const mayMakeArray = memoizeByText(({ file, span }) => /\bnew\b[^;(]*\[/.test(file.code.slice(span.start, span.end)));

function* mismatchedReleases(type: TypeModel): Iterable<Report> {
  for (const member of type.state) {
    const uses = usesOf(member, type, mayRelease);
    if (!uses.some((use) => releaserAt(use.trace, use))) continue;
    const acquisitions = acquisitionsOf(member, type);
    const [first] = acquisitions;
    const right = only([...new Set(acquisitions.map(({ releaser }) => releaser))]);
    if (!first || !right || right === UNKNOWN_RELEASER || borrowingOf(member, type)) continue;
    for (const use of uses) {
      const { trace, expr, conditional } = use;
      const used = releaserAt(trace, use);
      if (!used || used === right || !expr.parent || conditional) continue;
      const spelling = right.startsWith("delete") ? `${right} ${trace.text(expr)}` : undefined;
      const compiles = spelling && member.type.name !== "void";
      yield {
        subject: member.name,
        routine: trace.routine,
        message: `${code(member.name)} is released with ${code(used)}, but needs ${code(right)}`,
        detail: `${routineName(first.trace.routine)} acquires it with ${code(first.trace.text(first.expr))}. To release it in another way is undefined behaviour.`,
        evidence: "read",
        places: [
          at(trace, expr.parent, "released here", compiles ? [replace(expr.parent, spelling)] : undefined),
          at(first.trace, first.expr, "acquired here"),
        ],
      };
    }
  }
}

/** A smart pointer with no deleter of its own, which is given what `delete` must not release. */
function* wrongDeleters(type: TypeModel): Iterable<Report> {
  for (const member of type.state) {
    const { name, args, shape } = member.type;
    const held = SMART_POINTERS.has(name) && shape === "value" ? only(args) : undefined;
    if (
      held?.shape !== "value" ||
      /[[\]]/.test(member.file.source.slice({ start: member.span.start, end: member.nameSpan.start }))
    )
      continue;
    const given = tracesNaming(type, member.name, mayMakeArray).flatMap((trace) =>
      argumentsFor(trace, member).map((each) => ({ trace, value: only(each)?.value })),
    );
    const { trace, value } =
      given.find(({ value }) => value?.kind === "create" && value.heap && value.type?.shape === "array") ?? {};
    if (!trace || !value || type.resolve(held).type.shape !== "value") continue;
    yield {
      subject: member.name,
      routine: trace.routine,
      message: `${code(member.name)} is released with \`delete\`, but needs \`delete[]\``,
      detail: `It is given an array, so its type must be ${code(`${name}<${held.key}[]>`)}. To release it in another way is undefined behaviour.`,
      evidence: "read",
      places: [at(trace, value, "acquired here"), atDeclaration(member)],
    };
  }
}

/** All of its lineage is in sight, and no destructor in it is virtual. */
function lacksVirtualDestructor(model: TypeModel): boolean {
  const lineage = [model, ...model.ancestors];
  const mayHideOne = ({ declaration: { file, span, unread } }: TypeModel): boolean =>
    unread.length > 0 || spansWithin(file.hidden, span).length > 0;
  const isVirtualOne = (owner: TypeModel): boolean =>
    owner.declaration.routines.some((each) => each.form === "destructor" && isVirtual(owner, each));
  return !model.hasUnknownBase && !lineage.some((each) => each.faulty || mayHideOne(each) || isVirtualOne(each));
}

/** The subclass that the pointer is given with `new`. */
function subclassHeld(trace: Trace, { binding }: Access, base: TypeModel): TypeRef | undefined {
  const values = binding.kind === "member" && trace.type ? valuesOf(binding, trace.type).map(({ expr }) => expr) : [];
  const all = binding.kind === "local" && binding.value ? [carriedValue(binding.value)] : values;
  const made = all.flatMap((each) => (each.kind === "create" && each.heap && each.type ? [each.type] : []));
  return made.find((each) => trace.resolve(each).model?.ancestors.includes(base));
}

function* throughBase(trace: Trace): Iterable<Report> {
  for (const access of trace.accesses.filter(deletes)) {
    const { binding, expr } = access;
    const isSinglePointer = binding.type.shape === "pointer" && !binding.type.key.endsWith("**");
    const base = isSinglePointer ? trace.resolve({ ...binding.type, shape: "value" }).model : undefined;
    if (!base || !lacksVirtualDestructor(base)) continue;
    const isAbstract = base.routines.some(({ modifiers }) => modifiers.has("pure"));
    const subclass = subclassHeld(trace, access, base);
    if (!isAbstract && !subclass) continue;
    const destructor = base.declaration.routines.find(({ form }) => form === "destructor");
    const hasVirtuals = base.declaration.routines.some(({ modifiers }) => modifiers.has("virtual"));
    const edits = destructor && hasVirtuals ? [insert(destructor.nameSpan.start, "virtual ")] : undefined;
    yield {
      subject: binding.name,
      message: `${code(binding.name)} is deleted as a ${code(base.name)}, whose destructor is not virtual`,
      detail: `It points to ${subclass ? `a ${code(subclass.name)}` : "an object of a subclass"}, whose own destructor does not run. That is undefined behaviour.`,
      evidence: "read",
      places: [at(trace, expr, "deleted here"), atDeclaration(destructor ?? base.declaration, edits)],
    };
  }
}

export const wrongDelete: Rule = {
  name: "wrong-delete",
  severity: "warning",
  summary:
    "Something is released in another way than it was acquired, or deleted through a base with no virtual destructor.",
  why: "`new[]` needs `delete[]`, and `malloc` needs `free`. With the wrong one, destructors do not run and the heap may be corrupted.",
  silentOn: [
    "a member that is acquired in several ways, or is sometimes given by a caller",
    "a base whose lineage is not all in sight, or that holds a macro",
  ],
  examples: {
    cpp: {
      bad: "class Ring {\n public:\n  explicit Ring(int size) : slots_(new double[size]) {}\n  Ring(const Ring&) = delete;\n  ~Ring() { delete slots_; }\n\n private:\n  double* slots_;\n};",
      good: "class Ring {\n public:\n  explicit Ring(int size) : slots_(new double[size]) {}\n  Ring(const Ring&) = delete;\n  ~Ring() { delete[] slots_; }\n\n private:\n  double* slots_;\n};",
    },
  },
  similar: {
    clangTidy: ["clang-analyzer-unix.MismatchedDeallocator", "clang-diagnostic-delete-non-virtual-dtor"],
    cppcheck: ["mismatchAllocDealloc", "virtualDestructor"],
  },

  type: (type) => [...mismatchedReleases(type), ...wrongDeleters(type)],
  looksInto: ({ text }) => /\bdelete\s+\w+\s*;/.test(text),
  routine: throughBase,
};
