import { commentsAround } from "../../code/comments.ts";
import type { Parameter } from "../../code/declarations.ts";
import { memoize } from "../../collections.ts";
import { ifCompact } from "../../fixes/extent.ts";
import { isPlainCode } from "../../fixes/statements.ts";
import { hiddenMember } from "../../flow/parameters.ts";
import { codeAround, spellingsIn } from "../../flow/spellings.ts";
import type { Trace } from "../../flow/trace.ts";
import { at, code, type Rule } from "../../rule.ts";
import { type Edit, replace } from "../../text/edits.ts";

const spellingsInConstructor = memoize(({ file, routine }: Trace) => spellingsIn(file, routine.span));

const canBeRewritten = memoize(
  ({ file, routine }: Trace): boolean =>
    isPlainCode(file, routine.span) && !/[@\\]param\b/.test(commentsAround(file, routine.span)),
);

const entryNames = memoize(({ routine }: Trace) => new Set(routine.initializers.map(({ nameSpan }) => nameSpan.end)));

function freshName(trace: Trace, name: string): string | undefined {
  const bare = name.replace(/^m_|^_+|_+$/g, "");
  const prefixed = bare.includes("_") ? `initial_${bare}` : `initial${bare.charAt(0).toUpperCase()}${bare.slice(1)}`;
  return spellingsInConstructor(trace).has(prefixed) || trace.type?.member(prefixed) ? undefined : prefixed;
}

/** Only where each spelling of the name is known to be either the parameter or a member. */
function rename(trace: Trace, parameter: Parameter, name: string): Edit[] | undefined {
  const spans = [parameter.nameSpan, ...trace.accessesOf(parameter).map(({ expr }) => expr)];
  const renamed = new Map(spans.map((span) => [span.end, span]));
  const isAccountedFor = (spellingsInConstructor(trace).get(parameter.name) ?? []).every(
    (spelling) =>
      renamed.has(spelling.end) ||
      entryNames(trace).has(spelling.end) ||
      /(\.|->|::)\s*$/.test(codeAround(spelling).before),
  );
  if (!isAccountedFor || !canBeRewritten(trace)) return undefined;
  return ifCompact(
    trace.file,
    [...renamed.values()].map((span) => replace(span, name)),
  );
}

export const parameterShadowsMember: Rule = {
  name: "parameter-shadows-member",
  severity: "advice",
  summary: "A constructor parameter has the same name as a member.",
  why: "`size(size)` is valid, but in the constructor's body `size` then means the parameter. A later `size = 0;` compiles and leaves the member unchanged, so some teams forbid the shared name.",
  silentOn: [
    "`const` parameters, which cannot be assigned by mistake",
    "a name that only the prototype uses",
    "static members, and private members of a base",
  ],
  examples: {
    cpp: {
      bad: "struct Gauge {\n  int limit;\n  explicit Gauge(int limit) : limit(limit) {}\n};",
      good: "struct Gauge {\n  int limit;\n  explicit Gauge(int initialLimit) : limit(initialLimit) {}\n};",
    },
  },
  similar: { clangTidy: ["clang-diagnostic-shadow-field-in-constructor"], cppcheck: ["shadowMember"] },

  *construction(trace) {
    for (const parameter of trace.routine.parameters) {
      if (parameter.type.constant || !hiddenMember(trace, parameter)) continue;
      const name = freshName(trace, parameter.name);
      yield {
        subject: parameter.name,
        message: `The parameter ${code(parameter.name)} hides the member of the same name`,
        detail: `In this constructor, assigning to ${code(parameter.name)} would not change the member. Give the parameter another name${name ? `, such as ${code(name)}` : ""}.`,
        places: [at(trace, parameter.nameSpan, "declared here", name ? rename(trace, parameter, name) : undefined)],
        explains: [parameter],
      };
    }
  },
};
