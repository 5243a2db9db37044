import type { Rule, RuleOptions, Severity } from "../../analyzers/rule.ts";
import type { Settings } from "./schema.ts";

export interface Config extends RuleOptions {
  preset: "recommended" | "all";
  rules: Record<string, Severity | "off">;
  ignore: string[];
  maxComments: number;
  failOn: "never" | "error" | "warning";
  drafts: boolean;
  fixCheckbox: boolean;
  /** Where the reviewed paths start, below the folder that `ignore` speaks of. Ends in `/`. */
  pathPrefix?: string;
}

export const DEFAULT_CONFIG: Config = {
  preset: "recommended",
  rules: {},
  ignore: [],
  maxComments: 25,
  failOn: "never",
  drafts: false,
  fixCheckbox: true,
};

export const CONFIG_PATH = ".github/ctorlint.yml";

/** The first of these that exists is read. */
export const CONFIG_PATHS = [CONFIG_PATH, ".github/ctorlint.yaml"];

/** Lays settings over a configuration. Maps merge and lists are joined, as in other Probot apps. */
export function withSettings(config: Config, { _extends, rules, ignore, memberNaming, ...rest }: Settings): Config {
  const levels = Object.entries(rules ?? {}).map(([name, level]) => [name, level || "off"]);
  return {
    ...config,
    ...rest,
    rules: { ...config.rules, ...Object.fromEntries(levels) },
    ignore: [...config.ignore, ...(ignore ?? [])],
    memberNaming: { ...config.memberNaming, ...memberNaming },
  };
}

export function isEnabled({ name, severity }: Pick<Rule, "name" | "severity">, { rules, preset }: Config): boolean {
  return rules[name] ? rules[name] !== "off" : severity !== "advice" || preset === "all";
}
