import { guardedParameterOf } from "../../flow/null-guards.ts";
import { at, code, type Rule } from "../../rule.ts";
import { insert } from "../../text/edits.ts";
import { isSentence, libraryParameters } from "../swapped-arguments/argument-order.ts";
import { constructionsIn } from "../swapped-arguments/constructions.ts";

export const messageAsParameterName: Rule = {
  name: "message-as-parameter-name",
  severity: "advice",
  formerly: "swapped-arguments",
  summary: "An exception's only argument is a sentence, where its constructor takes the name of a parameter.",
  why: "The exception gets the default message, and the sentence as its `ParamName`. The text still reaches the reader, in an odd place.",
  silentOn: ["a `throw` whose test does not look at exactly one parameter"],
  examples: {
    csharp: {
      bad: 'public class Seat\n{\n    public static void Check(int row)\n    {\n        if (row < 1) throw new ArgumentOutOfRangeException("Rows start at one.");\n    }\n}',
      good: 'public class Seat\n{\n    public static void Check(int row)\n    {\n        if (row < 1) throw new ArgumentOutOfRangeException(nameof(row), "Rows start at one.");\n    }\n}',
    },
  },
  similar: { roslyn: ["CA2208"] },

  looksInto: ({ text }) => text.includes("new Argument"),

  *routine(trace) {
    for (const { type, args } of constructionsIn(trace)) {
      const [argument, second] = args;
      const takesName = type && libraryParameters(type, 1)?.[0]?.name === "paramName" && !trace.resolve(type).model;
      if (!takesName || !argument || second || argument.label || !isSentence(argument.value)) continue;
      const tested = guardedParameterOf(trace, argument);
      if (!tested) continue;
      yield {
        subject: type.name,
        message: `This message is passed as ${code(type.name)}'s \`paramName\``,
        detail:
          "Its only argument is the name of a parameter, so the exception has the default message, and a sentence for a name.",
        places: [at(trace, argument, "passed here", [insert(argument.start, `nameof(${tested.name}), `)])],
      };
    }
  },
};
