/** `ctorlint config`: the settings in force, and where each came from. */
import { languageOf } from "../../analyzers/language.ts";
import { RULES } from "../../analyzers/rules/index.ts";
import { CONFIG_PATH, type Config, DEFAULT_CONFIG, isEnabled, withSettings } from "../config/config.ts";
import { type LocalSettings, settingsAround } from "../config/local.ts";
import { openFolder } from "../git/folder.ts";
import { counted } from "../print/markdown/text.ts";
import { formatSettings, type Setting } from "../print/terminal/settings.ts";
import { Patterns } from "../review/ignoring/patterns.ts";
import { compareText } from "../review/result.ts";
import { type Options, overridesOf } from "./options.ts";
import { writeOutput } from "./streams.ts";

type ConfigOptions = Pick<Options, "config" | "preset" | "format">;

/** With the number of source files that each matches, since one that matches none is most likely a mistake. */
async function patternsOf({ ignore }: Config, { top, path = "" }: LocalSettings): Promise<Setting[]> {
  const sources = ignore.length === 0 ? [] : (await openFolder(top, ["."])).selected.filter((each) => languageOf(each));
  const listed: Setting[] = [];
  for (const value of ignore) {
    const pattern = new Patterns([value], async () => undefined);
    let count = 0;
    for (const source of sources) if ((await pattern.ignores(source)) !== undefined) count++;
    listed.push({ key: ["ignore"], value, source: path, remark: `matches ${counted(count, "source file")}` });
  }
  return listed;
}

function rulesOf(config: Config, { path = "" }: LocalSettings): Setting[] {
  return RULES.toSorted((a, b) => compareText(a.name, b.name)).map((rule) => {
    const level = config.rules[rule.name];
    const value = level ?? (isEnabled(rule, config) ? rule.severity : "off");
    return { key: ["rules", rule.name], value, source: level ? path : `preset ${config.preset}` };
  });
}

export async function showConfig(options: ConfigOptions): Promise<void> {
  const local = await settingsAround(process.cwd(), options.config);
  const { path, settings } = local;
  const config = (await overridesOf(options))(withSettings(DEFAULT_CONFIG, settings));
  const sourceOf = (key: string): string => {
    if (key === "preset" && options.preset) return "--preset";
    return path !== undefined && key in settings ? path : "default";
  };
  const { ignore: _patterns, rules: _rules, memberNaming = {}, ...plain } = config;
  const inForce: Setting[] = [
    ...Object.entries(plain).map(([key, value]) => ({ key: [key], value, source: sourceOf(key) })),
    ...Object.entries(memberNaming).map(([key, value]) => ({ key: ["memberNaming", key], value, source: path ?? "" })),
    ...(await patternsOf(config, local)),
    ...rulesOf(config, local),
  ];
  if (options.format === "json") return writeOutput(`${JSON.stringify({ file: path, settings: inForce }, null, 2)}\n`);
  const heading = path ? `The settings in force, with ${path}.` : `There is no ${CONFIG_PATH}, so the defaults apply.`;
  return writeOutput(formatSettings(heading, inForce));
}
