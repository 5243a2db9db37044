import { addEntry, entryText } from "../fixes/initializer-list.ts";
import { mayWrite } from "../flow/effects.ts";
import { delegationOf, rankOf } from "../flow/run-order.ts";
import { copySource } from "../model/overloads.ts";
import type { TypeModel } from "../model/type-model.ts";
import { at, atConstructor, code, type Rule } from "../rule.ts";
import { insert } from "../text/edits.ts";
import { spansWithin } from "../text/span.ts";

const UNCOPYABLE_MEMBER = /mutex|atomic|unique_ptr|thread|condition_variable|stream|ScopedPointer|UniquePtr/i;

function forbidsCopies(type: TypeModel): boolean {
  const { file, span } = type.declaration;
  const own = type.constructors.filter(
    (each) => each.parameters.length === 1 && each.parameters[0]?.type.name === type.name,
  );
  const copy = own.find((each) => each.parameters[0]?.type.shape === "reference");
  if (copy)
    return copy.modifiers.has("delete") || copy.visibility === "private" || copy.parameters[0]?.type.constant === false;
  const movesOnly =
    own.length > 0 || type.methods("operator=").some((each) => each.parameters[0]?.type.shape === "rvalue");
  const hasMacro = spansWithin(file.hidden, span).some(({ macro }) =>
    /COPY|Q_OBJECT|GDCLASS|GENERATED/.test(macro ?? ""),
  );
  return movesOnly || hasMacro || type.state.some((member) => UNCOPYABLE_MEMBER.test(member.type.key));
}

/** A hand-written `operator=` leaves the base alone as well, so its state is meant to stay with each object. */
function assignmentSkipsToo(type: TypeModel, base: string): boolean {
  return type
    .methods("operator=")
    .some(({ file, bodySpan }) => bodySpan && !file.source.slice(bodySpan).includes(base));
}

export const copySkipsBase: Rule = {
  name: "copy-skips-base",
  severity: "warning",
  summary: "A copy constructor leaves its base default-constructed.",
  why: "A hand-written copy constructor does not copy a base unless it says so. The copy loses everything that the base held.",
  silentOn: [
    "bases with no state, and bases that cannot be copied",
    "`enable_shared_from_this`, reference counts, and bases that are out of sight",
    "an entry that may be an alias of the base",
    "a body that copies the base's state itself",
    "a type whose `operator=` leaves the base alone too",
  ],
  examples: {
    cpp: {
      bad: "struct Shape {\n  int color = 0;\n};\nstruct Circle : Shape {\n  int radius = 1;\n  Circle(const Circle& other) : radius(other.radius) {}\n};",
      good: "struct Shape {\n  int color = 0;\n};\nstruct Circle : Shape {\n  int radius = 1;\n  Circle(const Circle& other) : Shape(other), radius(other.radius) {}\n};",
    },
  },
  similar: { clangTidy: ["bugprone-copy-constructor-init"] },

  *construction(trace, type) {
    const { routine } = trace;
    const source = copySource(trace);
    if (source?.type.shape !== "reference" || delegationOf(routine) || mayWrite(trace).unknown) return;
    if (routine.initializers.some((entry) => rankOf(entry, type) === undefined)) return;
    const bodyCopiesMore = trace
      .accessesOf(source)
      .some(
        ({ expr, initializer }) =>
          !initializer && !(expr.parent?.kind === "member" && type.ownMember(expr.parent.name)),
      );
    for (const [index, { model: base, type: written, span }] of type.bases.entries()) {
      const entry = routine.initializers.find(({ target }) => target.name === written.name);
      if (!base || base.faulty || base.hasUnknownBase || bodyCopiesMore || (entry && entry.args.length > 0)) continue;
      if (assignmentSkipsToo(type, written.name)) continue;
      const lineage = [base, ...base.ancestors];
      const state = lineage
        .flatMap((each) => each.state)
        .filter(({ name, modifiers }) => !modifiers.has("mutable") && !/ref_?(count|cnt)|refs/i.test(name));
      if (state.length === 0 || lineage.some(forbidsCopies) || state.some((member) => mayWrite(trace).has(member)))
        continue;
      const name = type.declaration.file.source.slice(span);
      const edits = entry
        ? [insert(entry.argsSpan.start + 1, source.name)]
        : addEntry(trace, index - type.bases.length, entryText(trace, name, source.name).replace(/\{(.*)\}$/, "($1)"));
      const offered = source.name === "" ? undefined : edits;
      yield {
        subject: written.name,
        message: `The copy constructor does not copy the base ${code(written.name)}`,
        detail: `The base is default-constructed instead, so the copy loses its state, such as ${code(state[0]?.name ?? "")}.`,
        places: [
          ...(entry ? [at(trace, entry, "constructed here", offered)] : []),
          atConstructor(routine, "the copy constructor", offered),
          { file: type.declaration.file, span, note: "the base" },
        ],
      };
    }
  },
};
