import type { OwnComment } from "../../../src/github/writing/conversation.ts";
import type { Situation } from "../../../src/github/writing/plan/situation.ts";

export function conversationOf(own: OwnComment[], rest = {}) {
  return { own, answers: [], commands: [], plainThreads: new Set<number>(), isComplete: true, ...rest };
}

export function situationOf(fields: Partial<Situation>): Situation {
  return {
    pull: { number: 1, headSha: "head", repositoryUrl: "https://host/o/r" },
    conversation: conversationOf([]),
    threads: new Map(),
    commands: [],
    access: new Map([["maintainer", true]]),
    headMessage: "",
    bar: undefined,
    isBot: true,
    links: { docs: "https://host/rules" },
    reviewed: undefined,
    ...fields,
  };
}
