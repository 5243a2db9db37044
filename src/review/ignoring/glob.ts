/** Picomatch says what a pattern means. Its own matching backtracks, and one pattern could stall the process. */
import picomatch from "picomatch";
import { MAX_PATTERN_LENGTH } from "../../config/limits.ts";
import { Automaton, type Spend } from "./automaton.ts";

const OPTIONS = { dot: true, noextglob: true, nonegate: true };
/** What building a state costs, in steps of matching. */
const STEPS_PER_STATE = 50;
/** Picomatch reads past the end of these, and never stops. */
const ENDLESS = /\\{4}$|\[:\w+:$/;

export type Matcher = (path: string) => boolean;

function globMatcher(glob: string, spend: Spend): Matcher {
  let automaton: Automaton | undefined;
  try {
    if (!ENDLESS.test(glob)) automaton = new Automaton(picomatch.makeRe(glob, OPTIONS).source);
  } catch {
    // A pattern that is not understood still names the path that is spelled like it.
  }
  spend((automaton?.size ?? glob.length) * STEPS_PER_STATE);
  return (path) => path === glob || (automaton?.matches(path, spend) ?? false);
}

/** As in `.gitignore`, a pattern with no slash inside matches at any depth. */
export function matcher(pattern: string, takesFolders: boolean, spend: Spend): Matcher {
  if (pattern.length > MAX_PATTERN_LENGTH) return () => false;
  const trimmed = pattern.replace(/\/$/, "");
  const glob = trimmed.includes("/") ? trimmed.replace(/^\.?\//, "") : `**/${trimmed}`;
  const matchers = (takesFolders ? [glob, `${glob}/**`] : [glob]).map((each) => globMatcher(each, spend));
  return (path) => matchers.some((matches) => matches(path));
}
