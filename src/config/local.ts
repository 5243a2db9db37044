import { existsSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { UserError } from "../errors.ts";
import { folderWith, pathBetween } from "../files/shown-paths.ts";
import { CONFIG_PATHS, type Config, DEFAULT_CONFIG, withSettings } from "./config.ts";

export async function configFrom(content: Uint8Array, name: string): Promise<Config> {
  // The YAML and schema libraries load only where there is a file to read.
  const settings = (await import("./parse.ts")).parseSettings(content, name);
  if (settings._extends)
    process.stderr.write(
      `ctorlint: ${name} extends ${settings._extends}, which only the App and "ctorlint pr" follow.\n`,
    );
  return withSettings(DEFAULT_CONFIG, settings);
}

export function readConfigFile(path: string): Promise<Config> {
  try {
    return configFrom(readFileSync(path), path);
  } catch (error) {
    throw new UserError(`Cannot read ${path}: ${(error as Error).message}`);
  }
}

/** The configuration of the repository that a folder lies in, or the one in `file`. */
export async function configAround(folder: string, file: string | undefined): Promise<Config> {
  const top = folderWith([...CONFIG_PATHS, ".git"], folder) ?? folder;
  const path = file ?? CONFIG_PATHS.map((each) => relative(process.cwd(), join(top, each))).find(existsSync);
  const config = path === undefined ? DEFAULT_CONFIG : await readConfigFile(path);
  return top === folder ? config : { ...config, pathPrefix: `${pathBetween(top, folder)}/` };
}
