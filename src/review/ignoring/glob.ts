/** Picomatch says what a pattern means. Its own matching backtracks, and one pattern could stall the process. */
import picomatch from "picomatch";
import { lazy } from "../../../analyzers/collections.ts";
import { Automaton, type Spend } from "./automaton.ts";

/** A longer one matches nothing. */
const MAX_PATTERN_LENGTH = 10_000;
const OPTIONS = { dot: true, noextglob: true, nonegate: true };
/** What building a state costs, in steps of matching. */
const STEPS_PER_STATE = 50;
/** Picomatch reads past the end of these, and never stops. */
const ENDLESS = /\\{4}$|\[:\w+:$/;

export type Matcher = (path: string) => boolean;

function globMatcher(glob: string, spend: Spend): Matcher {
  // Picomatch takes quadratic time over brackets.
  spend(glob.split(/[({]/).length ** 2);
  let automaton: Automaton | undefined;
  try {
    if (!ENDLESS.test(glob)) automaton = new Automaton(picomatch.makeRe(glob, OPTIONS).source);
  } catch {
    // A pattern that is not understood still names the path that is spelled like it.
  }
  spend((automaton?.size ?? glob.length) * STEPS_PER_STATE);
  return (path) => path === glob || (automaton?.matches(path, spend) ?? false);
}

/** Words that every matching path holds: those before any bracket or escape, unless there are alternatives. */
function requiredWords(glob: string): string[] {
  return glob.includes("|") ? [] : (glob.split(/[[({\\"]/, 1)[0]?.match(/\w+/g) ?? []);
}

/** As in `.gitignore`, a pattern with no slash inside matches at any depth. */
export function matcher(pattern: string, takesFolders: boolean, spend: Spend): Matcher {
  if (pattern.length > MAX_PATTERN_LENGTH) return () => false;
  const trimmed = pattern.replace(/\/$/, "");
  const glob = trimmed.includes("/") ? trimmed.replace(/^\.?\//, "") : `**/${trimmed}`;
  const words = requiredWords(glob);
  // Most of a long list is never built, since no path holds its words.
  const matchers = lazy(() => (takesFolders ? [glob, `${glob}/**`] : [glob]).map((each) => globMatcher(each, spend)));
  return (path) => {
    spend((path.length * words.length) >> 10);
    return words.every((word) => path.includes(word)) && matchers().some((matches) => matches(path));
  };
}
