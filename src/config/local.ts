/** The settings on this machine's disk. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { UserError } from "../errors.ts";
import { causeOf } from "../files/disk.ts";
import { folderWith, pathBetween } from "../files/shown-paths.ts";
import { CONFIG_PATHS, type Config, DEFAULT_CONFIG, withSettings } from "./config.ts";
import type { Settings } from "./schema.ts";
import { misplacedSettings } from "./warnings.ts";

export interface LocalSettings {
  /** The folder that `ignore` speaks of. */
  top: string;
  /** Absent where there is no file. */
  path: string | undefined;
  settings: Settings;
}

function tell(warnings: readonly string[]): void {
  for (const warning of warnings) process.stderr.write(`ctorlint: ${warning}\n`);
}

async function settingsFrom(content: Uint8Array, name: string): Promise<Settings> {
  // The YAML and schema libraries load only where there is a file to read.
  const settings = (await import("./parse.ts")).parseSettings(content, name, tell);
  if (settings._extends) tell([`${name} extends ${settings._extends}, which only the App and "ctorlint pr" follow.`]);
  return settings;
}

export async function configFrom(content: Uint8Array, name: string): Promise<Config> {
  return withSettings(DEFAULT_CONFIG, await settingsFrom(content, name));
}

function contentOf(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new UserError(`Cannot read ${path}: ${causeOf(error)}`);
  }
}

export function readConfigFile(path: string): Promise<Config> {
  return configFrom(contentOf(path), path);
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

export function warnOfMisplacedSettings(top: string): void {
  tell(misplacedSettings([...namesIn(top), ...namesIn(join(top, ".github")).map((name) => `.github/${name}`)]));
}

/** The settings of the repository that a folder lies in, or those in `file`. */
export async function settingsAround(folder: string, file: string | undefined): Promise<LocalSettings> {
  const top = folderWith([...CONFIG_PATHS, ".git"], folder) ?? folder;
  if (file === undefined) warnOfMisplacedSettings(top);
  const path = file ?? CONFIG_PATHS.map((each) => relative(process.cwd(), join(top, each))).find(existsSync);
  return { top, path, settings: path === undefined ? {} : await settingsFrom(contentOf(path), path) };
}

export async function configAround(folder: string, file: string | undefined): Promise<Config> {
  const { top, settings } = await settingsAround(folder, file);
  const config = withSettings(DEFAULT_CONFIG, settings);
  return top === folder ? config : { ...config, pathPrefix: `${pathBetween(top, folder)}/` };
}
