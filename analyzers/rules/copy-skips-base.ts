import type { Initializer, Member, Routine } from "../code/declarations.ts";
import { carriedValue, isThis } from "../code/expressions.ts";
import { identifiersIn } from "../code/names.ts";
import { only } from "../collections.ts";
import { addEntry } from "../fixes/initializer-list.ts";
import { maySet } from "../flow/effects.ts";
import { nameOfCopy } from "../judge/phrases.ts";
import { observe } from "../judge/signal.ts";
import { BASE_SIGNALS } from "../judge/signals/assignments.ts";
import { delegationOf, rankOf } from "../model/run-order.ts";
import type { Base, TypeModel } from "../model/type-model.ts";
import { at, atConstructor, code, type Rule } from "../rule.ts";
import { type Copy, copiesOf, takes } from "../table/copies.ts";
import { forbidsCopies } from "../table/implicit-copies.ts";
import { type Edit, insert, replace } from "../text/edits.ts";

function entryFor({ trace }: Copy, base: Base): Initializer | undefined {
  return trace.routine.initializers.find(({ target }) => target.name === base.type.name || target.name === "base");
}

function isMadeFromItself(copy: Copy, base: Base): boolean {
  const given = only(entryFor(copy, base)?.args)?.value;
  return !!given && carriedValue(given).kind === "unary" && isThis(carriedValue(given));
}

/** The original is handed to this base, and not only to another. */
function isPassedTo({ trace, passesToBase, kind }: Copy, base: Base): boolean {
  const others = trace.type?.bases.filter((each) => each !== base) ?? [];
  if (!passesToBase || others.length === 0 || kind === "constructor") return passesToBase && others.length === 0;
  const qualifiers = trace.calls.flatMap(
    ({ expr }) => /(\w+)\s*(?:<.*>)?::[^:]*$/.exec(trace.text(expr.callee))?.[1] ?? [],
  );
  const namesOthersOnly =
    qualifiers.length > 0 &&
    qualifiers.every((name) => name === "std" || others.some((each) => each.type.name === name));
  return !namesOthersOnly || identifiersIn(trace.text(trace.routine.span)).has(base.type.name);
}

/** Its state is handed to it, or some of it is copied by hand. */
function copiesBase(copy: Copy, base: Base, state: readonly Member[]): boolean {
  const byHand = state.some((member) => takes(copy, member) || maySet(copy.trace, member));
  const isGivenSomething = (entryFor(copy, base)?.args.length ?? 0) > 0 && !isMadeFromItself(copy, base);
  return isGivenSomething || (!isMadeFromItself(copy, base) && (byHand || isPassedTo(copy, base)));
}

/** The base's own way to make this kind of copy. In C++ the compiler writes one. */
function canCopy(base: TypeModel, { kind, trace }: Copy): boolean {
  if (base.language === "cpp") return ![base, ...base.ancestors].some(forbidsCopies);
  const isLike = (each: Routine): boolean =>
    kind === "constructor"
      ? each.form === "constructor" && each.parameters[0]?.type.name === base.name
      : each.name === trace.routine.name && !!each.bodySpan;
  return base.routines.some((each) => isLike(each) && each.parameters.length === 1 && each.visibility !== "private");
}

function callBase(copy: Copy, type: TypeModel, base: Base, source: string): Edit[] | undefined {
  const { trace, kind, moves } = copy;
  const { routine } = trace;
  const entry = entryFor(copy, base);
  const value = moves ? `std::move(${source})` : source;
  const name = type.declaration.file.source.slice(base.span);
  if (source === "" || (moves && !trace.file.code.includes("std::move"))) return undefined;
  if (entry) return [replace({ start: entry.argsSpan.start + 1, end: entry.argsSpan.end - 1 }, value)];
  if (kind === "constructor" && type.language === "csharp")
    return [insert(routine.parametersSpan.end, ` : base(${value})`)];
  if (kind === "constructor") return addEntry(trace, type.bases.indexOf(base) - type.bases.length, `${name}(${value})`);
  const first = trace.assignments.find(({ binding, statement }) => statement && binding?.kind === "member")?.statement;
  const call =
    type.language === "cpp" ? `${name}::operator=(${value});` : `base.${routine.name}(${routine.parameters[0]?.name});`;
  const isInBlock =
    first && trace.file.source.startsLine(first.start) && trace.blocks.some((each) => each.includes(first));
  return isInBlock ? [insert(first.start, `${call}\n${trace.file.source.indentAt(first.start)}`)] : undefined;
}

export const copySkipsBase: Rule = {
  name: "copy-skips-base",
  severity: "warning",
  summary: "A copy constructor or assignment does not copy its base.",
  why: "A hand-written copy does not copy a base unless it says so. The copy loses everything that the base held.",
  silentOn: [
    "bases with no state, and bases that cannot be copied",
    "`enable_shared_from_this`, reference counts, and bases that are out of sight",
    "an entry that may be an alias of the base",
    "a body that copies the base's state itself",
    "a type whose other copies leave the base alone too",
  ],
  examples: {
    cpp: {
      bad: "struct Shape {\n  int color = 0;\n};\nstruct Circle : Shape {\n  int radius = 1;\n  Circle(const Circle& other) : radius(other.radius) {}\n};",
      good: "struct Shape {\n  int color = 0;\n};\nstruct Circle : Shape {\n  int radius = 1;\n  Circle(const Circle& other) : Shape(other), radius(other.radius) {}\n};",
    },
    csharp: {
      bad: "public class Shape\n{\n    public int Color { get; set; }\n    public Shape() { }\n    public Shape(Shape other) { Color = other.Color; }\n}\npublic class Circle : Shape\n{\n    public int Radius { get; set; }\n    public Circle() { }\n    public Circle(Circle other) { Radius = other.Radius; }\n}",
      good: "public class Shape\n{\n    public int Color { get; set; }\n    public Shape() { }\n    public Shape(Shape other) { Color = other.Color; }\n}\npublic class Circle : Shape\n{\n    public int Radius { get; set; }\n    public Circle() { }\n    public Circle(Circle other) : base(other) { Radius = other.Radius; }\n}",
    },
  },
  similar: { clangTidy: ["bugprone-copy-constructor-init"] },

  *type(type) {
    const isPlain = ({ kind, trace, other }: Copy): boolean =>
      (kind === "constructor"
        ? !delegationOf(trace.routine)
        : kind === "assignment" && (type.language === "csharp" || trace.routine.name === "operator=")) &&
      other?.type.name === type.name &&
      trace.routine.initializers.every((entry) => type.language === "csharp" || rankOf(entry, type) !== undefined);
    const copies = copiesOf(type).filter((copy) => copy.isWhole && isPlain(copy));
    for (const base of copies.length > 0 ? type.bases : []) {
      const { model, type: written, span } = base;
      if (!model || model.faulty || (type.language === "cpp" && model.hasUnknownBase)) continue;
      const state = [model, ...model.ancestors]
        .flatMap((each) => each.state)
        .filter(({ modifiers }) => !modifiers.has("mutable"));
      const skipping = copies.filter((copy) => !copiesBase(copy, base, state));
      const kinds = new Set(skipping.map(({ kind }) => kind));
      const allCopiesSkipIt = kinds.size > 1 && skipping.length === copies.length;
      for (const copy of state.length > 0 ? skipping.filter((each) => canCopy(model, each)) : []) {
        const { trace, kind, other } = copy;
        const [entry, edits] = [entryFor(copy, base), callBase(copy, type, base, other?.name ?? "")];
        yield {
          subject: written.name,
          routine: trace.routine,
          message: `${nameOfCopy(copy)} does not copy the base ${code(written.name)}`,
          detail: `${kind === "constructor" ? "The new object's base does not come from the original" : "The target's base stays as it was"}.`,
          signals: observe(BASE_SIGNALS, {
            type,
            copy,
            base,
            model,
            state,
            allCopiesSkipIt,
            isFromItself: isMadeFromItself(copy, base),
          }),
          fixCondition: `If a copy should keep what ${code(written.name)} holds`,
          places: [
            ...(entry ? [at(trace, entry, "constructed here", edits)] : []),
            atConstructor(trace.routine, "the copy", edits),
            { file: type.declaration.file, span, note: "the base" },
          ],
        };
      }
    }
  },
};
