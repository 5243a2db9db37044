import type { Config } from "../config/config.ts";

export const FORMATS = ["text", "json", "markdown", "sarif", "github", "html"] as const;

export interface Options {
  format: (typeof FORMATS)[number];
  failOn: Config["failOn"];
  preset?: Config["preset"];
  config?: string;
  rule?: string[];
  statistics?: boolean;
  notes?: boolean;
  fix?: boolean;
  unsafeFixes?: boolean;
  dryRun?: boolean;
}

/** Lays `--preset` and `--rule` over the settings. A wrong name stops the command before any work. */
export async function overridesOf({
  preset,
  rule,
}: Pick<Options, "preset" | "rule">): Promise<(config: Config) => Config> {
  const onlyNamed = rule && (await import("./rules.ts")).onlyRules(rule);
  return (config) => ({ ...config, preset: preset ?? config.preset, rules: onlyNamed?.(config.rules) ?? config.rules });
}
