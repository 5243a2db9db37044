import type { RuleOptions, Severity } from "../../analyzers/rule.ts";

export interface Config extends RuleOptions {
  preset: "recommended" | "all";
  rules: Record<string, Severity | "off">;
  ignore: string[];
  maxComments: number;
  failOn: "never" | "error" | "warning";
  drafts: boolean;
}

export const DEFAULT_CONFIG: Config = {
  preset: "recommended",
  rules: {},
  ignore: [],
  maxComments: 25,
  failOn: "never",
  drafts: false,
};
