import { isDefined, lazy } from "../../../analyzers/collections.ts";
import { CONFIG_PATHS, type Config, DEFAULT_CONFIG, withSettings } from "../../config/config.ts";
import { type ReadSettings, readSettings } from "../../config/parse.ts";
import { type Change, Unreadable } from "../../review/change.ts";
import { type Api, type RepositoryName, statusOf } from "../client/api.ts";
import { ahead } from "../client/side-by-side.ts";

const MAX_EXTENDS = 8;

export interface RepositoryConfig {
  config: Config;
  /** What is wrong in the files. Each valid setting beside it is in `config`. */
  mistakes: string[];
  /** The targets of `_extends` that could not be found. */
  missing: string[];
  warnings: string[];
  isFailOnAssumed: boolean;
}

/** Where settings may be: at the first of `paths` that exists. */
interface Source extends RepositoryName {
  paths: readonly string[];
}

interface SettingsFile extends ReadSettings {
  owner: string;
  name: string;
}

function tooLarge(name: string): ReadSettings {
  return { settings: {}, problems: [`${name} is not a file, or is too large.`], mayHideFailOn: true };
}

/** With no `ref` this reads the default branch, so a pull request cannot switch off its own review. */
async function readFile(api: Api, { owner, repo }: RepositoryName, path: string): Promise<SettingsFile | undefined> {
  const name = `${owner}/${repo}:${path}`;
  try {
    const { data } = await api.rest.repos.getContent({ owner, repo, path });
    if (typeof data === "string") return { owner, name, ...readSettings(Buffer.from(data), name) };
    if (!("content" in data) || data.encoding !== "base64") return { owner, name, ...tooLarge(name) };
    return { owner, name, ...readSettings(Buffer.from(data.content, "base64"), name) };
  } catch (error) {
    if (statusOf(error) === 404) return undefined;
    throw error;
  }
}

async function read(api: Api, source: Source): Promise<SettingsFile | undefined> {
  return (await Promise.all(source.paths.map((path) => readFile(api, source, path)))).find(isDefined);
}

function extendedBy({ owner: ownOwner, settings }: SettingsFile): Source | undefined {
  if (!settings._extends) return undefined;
  const [repository = "", path] = settings._extends.split(":");
  const [repo = "", owner = ownOwner] = repository.split("/").reverse();
  return { owner, repo, paths: path ? [path] : CONFIG_PATHS };
}

function missingTarget({ name }: SettingsFile, { owner, repo, paths }: Source): string {
  return `${name}: "_extends" names ${owner}/${repo}:${paths[0]}, which does not exist, or which ctorlint may not read.`;
}

/**
 * The repository's settings, or else those in its owner's `.github` repository. With `isUrgent` it asks for both at
 * once, which may waste two requests to save a round trip.
 */
export async function repositoryConfig(
  api: Api,
  { owner, repo }: RepositoryName,
  isUrgent = false,
): Promise<RepositoryConfig> {
  const chain: SettingsFile[] = [];
  const [mistakes, missing]: [string[], string[]] = [[], []];
  const readOwners = lazy(async () =>
    repo === ".github" ? undefined : read(api, { owner, repo: ".github", paths: CONFIG_PATHS }),
  );
  if (isUrgent) ahead(readOwners());
  let file = (await read(api, { owner, repo, paths: CONFIG_PATHS })) ?? (await readOwners());
  while (file) {
    const { name } = file;
    if (chain.length > MAX_EXTENDS || chain.some((earlier) => earlier.name === name)) {
      mistakes.push(`"_extends" goes round in a circle, or more than ${MAX_EXTENDS} deep, at ${name}.`);
      break;
    }
    chain.push(file);
    mistakes.push(...file.problems);
    const target = extendedBy(file);
    const next: SettingsFile | undefined = target && (await read(api, target));
    if (target && !next) missing.push(missingTarget(file, target));
    file = next;
  }
  const isCutShort = file !== undefined;
  const config = chain.map(({ settings }) => settings).reduceRight(withSettings, DEFAULT_CONFIG);
  // A typo must not open the gate.
  const decider = chain.findIndex(({ settings }) => settings.failOn !== undefined);
  const isChainBroken = decider < 0 && (isCutShort || missing.length > 0);
  const overriding = decider < 0 ? chain : chain.slice(0, decider);
  const isFailOnAssumed = isChainBroken || overriding.some(({ mayHideFailOn }) => mayHideFailOn);
  const found = { mistakes, missing, warnings: chain.flatMap(({ warnings = [] }) => warnings), isFailOnAssumed };
  return { ...found, config: isFailOnAssumed ? { ...config, failOn: "warning" } : config };
}

async function readProposed({ head }: Change, path: string): Promise<ReadSettings | undefined> {
  try {
    const content = await head.read(path);
    return content === "too-large" ? tooLarge(path) : content && readSettings(content, path);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return { settings: {}, problems: [`${path} could not be checked: ${error.message}.`], mayHideFailOn: true };
  }
}

/** What is wrong with the settings files that a change adds or edits. */
export async function checkProposedSettings(
  api: Api,
  { owner }: RepositoryName,
  change: Change,
): Promise<{ problems: string[]; warnings: string[] }> {
  const edited = change.files.filter(({ path, status }) => status !== "removed" && CONFIG_PATHS.includes(path));
  const warnings: string[] = [];
  const problems = edited.map(async ({ path }) => {
    const proposed = await readProposed(change, path);
    if (!proposed) return [];
    warnings.push(...(proposed.warnings ?? []));
    const file = { owner, name: path, ...proposed };
    const target = extendedBy(file);
    // Only whether it is there. Its problems would quote a file that the author may have no right to see.
    return target && !(await read(api, target)) ? [...file.problems, missingTarget(file, target)] : file.problems;
  });
  return { problems: (await Promise.all(problems)).flat(), warnings };
}
