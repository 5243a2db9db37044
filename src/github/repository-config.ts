import { CONFIG_PATH, type Config, DEFAULT_CONFIG, withSettings } from "../config/config.ts";
import { ConfigError, parseSettings } from "../config/parse.ts";
import type { Settings } from "../config/schema.ts";
import { type Api, type RepositoryName, statusOf } from "./api.ts";

const MAX_EXTENDS = 8;

export interface RepositoryConfig {
  config: Config;
  /** Why the defaults stand in for the repository's own settings. */
  problem?: string;
}

interface Source extends RepositoryName {
  path: string;
}

function nameOf({ owner, repo, path }: Source): string {
  return `${owner}/${repo}:${path}`;
}

/** With no `ref` this reads the default branch, so a pull request cannot switch off its own review. */
async function read(api: Api, source: Source): Promise<Settings | undefined> {
  try {
    const { data } = await api.rest.repos.getContent({ ...source });
    if (typeof data === "string") return parseSettings(Buffer.from(data), nameOf(source));
    if (!("content" in data) || data.encoding !== "base64")
      throw new ConfigError(`${nameOf(source)} is not a file, or is over 1 MB.`);
    return parseSettings(Buffer.from(data.content, "base64"), nameOf(source));
  } catch (error) {
    if (statusOf(error) === 404) return undefined;
    throw error;
  }
}

/** A file and those that it extends, the most general first. */
async function readChain(api: Api, source: Source, seen: readonly string[]): Promise<Settings[]> {
  if (seen.includes(nameOf(source)) || seen.length > MAX_EXTENDS)
    throw new ConfigError(`"_extends" goes round in a circle at ${nameOf(source)}.`);
  const settings = await read(api, source);
  if (!settings?._extends) return settings ? [settings] : [];
  const [repository = "", path = CONFIG_PATH] = settings._extends.split(":");
  const [repo = "", owner = source.owner] = repository.split("/").reverse();
  return [...(await readChain(api, { owner, repo, path }, [...seen, nameOf(source)])), settings];
}

/** The repository's settings, or else those in its owner's `.github` repository. */
export async function repositoryConfig(api: Api, { owner, repo }: RepositoryName): Promise<RepositoryConfig> {
  try {
    const own = await readChain(api, { owner, repo, path: CONFIG_PATH }, []);
    const chain =
      own.length > 0 || repo === ".github"
        ? own
        : await readChain(api, { owner, repo: ".github", path: CONFIG_PATH }, []);
    return { config: chain.reduce(withSettings, DEFAULT_CONFIG) };
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    return { config: DEFAULT_CONFIG, problem: error.message };
  }
}
