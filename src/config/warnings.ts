/** Settings that are allowed, but do nothing. They are named, and change no conclusion and no exit status. */
import { CONFIG_PATH, CONFIG_PATHS } from "./config.ts";

const MOST_WARNINGS = 20;
const LIKE_SETTINGS = /^(?:\.github\/)?(?:\.ctorlint(?:rc)?|\.?ctorlint(?:rc|\.config)?\.(?:ya?ml|json|toml))$/i;

/** Before a bracket or the like, a backslash is an escape. Between double quotes, YAML makes `\t` a tab. */
const BACKSLASH = /\\(?![[\](){}!?#+ ])|\p{Cc}/u;

function faultOf(pattern: string): string | undefined {
  if (/^!?(\.\.[/\\]|[a-z]:[/\\])/i.test(pattern)) return "A pattern starts at the top of the repository.";
  if (/^!?\^|\/\.\*\$$|\\\.\w+\$$/.test(pattern)) return 'A pattern is a glob, such as "legacy/**".';
  if (/^[^{(]*, /.test(pattern)) return 'Write several patterns as a list, such as ["legacy", "samples"].';
  if (!BACKSLASH.test(pattern)) return undefined;
  const mended = JSON.stringify(pattern).replace(/\\{1,2}/g, "/");
  return `Folders are separated by "/", on Windows too: write ${mended}.`;
}

export function patternWarnings(patterns: readonly string[]): string[] {
  const warnings = patterns.flatMap((pattern) => {
    const fault = faultOf(pattern);
    const shown = pattern.slice(0, 80).replace(/\p{Cc}/gu, (control) => JSON.stringify(control).slice(1, -1));
    return fault ? [`The pattern "${shown}" in "ignore" does not match what it seems to. ${fault}`] : [];
  });
  return warnings.slice(0, MOST_WARNINGS);
}

/** In `{ virtual-call:off }` YAML sees one long name with no value. */
export function ruleWarnings(rules: object): string[] {
  return Object.entries(rules)
    .filter(([, level]) => level === null)
    .slice(0, MOST_WARNINGS)
    .map(([name]) => {
      const advice = name.includes(":") ? "Put a space after the colon." : 'Give it one, such as "off".';
      return `${JSON.stringify(name.slice(0, 80))} in "rules" has no value, so it does nothing. ${advice}`;
    });
}

/** Of the paths from a repository's top, those that look like the settings file and are not read. */
export function misplacedSettings(paths: readonly string[]): string[] {
  const alike = [...new Set(paths.filter((path) => LIKE_SETTINGS.test(path)))];
  const read = CONFIG_PATHS.find((path) => alike.includes(path));
  return alike
    .filter((path) => path !== read)
    .slice(0, MOST_WARNINGS)
    .map((path) => `${path} is not read. The settings belong in ${read ?? CONFIG_PATH}.`);
}
