import { CONFIG_PATHS, type Config, DEFAULT_CONFIG, withSettings } from "../config/config.ts";
import { configAround, configFrom, warnOfMisplacedSettings } from "../config/local.ts";
import { UserError } from "../errors.ts";
import { type LocalChange, openLocalChange, type Sides } from "../git/local-change.ts";
import { findRepository, mergingCommits, type Repository } from "../git/repository.ts";
import type { Snapshot } from "../review/change.ts";
import { reviewChange } from "../review/review.ts";
import { type Run, reportAfterFixing } from "./fix.ts";
import { type Options, overridesOf } from "./options.ts";
import { tuneForSize, withPool } from "./pool.ts";
import { withProgress } from "./progress.ts";
import type { Outcome } from "./report.ts";
import { warn } from "./streams.ts";

type DiffOptions = Options & Sides;

async function settingsFile(read: Snapshot["read"]): Promise<[content: Uint8Array, path: string] | undefined> {
  for (const path of CONFIG_PATHS) {
    const content = await read(path);
    if (content === "too-large") throw new UserError(`${path} is too large.`);
    if (content) return [content, path];
  }
  return undefined;
}

/** A mistake in the base's settings stops every change but the one that mends it. */
async function configOfBase(change: LocalChange): Promise<Config> {
  const file = await settingsFile(change.readFromBaseTip);
  if (!file) return DEFAULT_CONFIG;
  const { readSettings } = await import("../config/parse.ts");
  const { settings, problems } = readSettings(...file);
  if (problems.length === 0) return configFrom(...file);
  const [before, after] = [await settingsFile(change.readBase), await settingsFile(change.head.read)];
  const isBroken = (version: typeof before): boolean => !!version && readSettings(...version).problems.length > 0;
  if (!isBroken(before) || isBroken(after)) throw new UserError(problems.join("\n"));
  warn(`This change mends ${file[1]}. It is reviewed with what is valid in the base's version.`);
  return withSettings(DEFAULT_CONFIG, settings);
}

/** Between two commits the settings are those of the base, as the App reads them from the default branch. */
async function configFor({ git }: Repository, change: LocalChange, options: DiffOptions): Promise<Config> {
  if (options.config || !(options.head || options.staged)) return configAround(git.folder, options.config);
  warnOfMisplacedSettings(git.folder);
  if (options.head) return configOfBase(change);
  const staged = await settingsFile(change.head.read);
  return staged ? configFrom(...staged) : DEFAULT_CONFIG;
}

/** A merge answers only for what none of its parents had. */
function newToBoth(ours: Outcome, theirs: Outcome): Outcome {
  function shared<Item>(pick: (outcome: Outcome) => Item[], keyOf: (item: Item) => string): Item[] {
    const keys = new Set(pick(theirs).map(keyOf));
    return pick(ours).filter((item) => keys.has(keyOf(item)));
  }
  const placeOf = ({ path, line }: { path: string; line?: number }): string => `${path}:${line}`;
  return {
    ...ours,
    findings: shared(
      ({ findings }) => findings,
      ({ fingerprint }) => fingerprint,
    ),
    notes: shared(
      ({ notes }) => notes,
      ({ fingerprint }) => fingerprint,
    ),
    addedSuppressions: shared(({ addedSuppressions }) => addedSuppressions, placeOf),
  };
}

export function diff(options: DiffOptions): Promise<void> {
  const { fix, base, head, staged } = options;
  if (fix && (head || staged))
    throw new UserError(`--fix changes the working tree, so it cannot go with ${head ? "--head" : "--staged"}.`);
  return withPool(async (pool) => {
    const override = await overridesOf(options);
    const repository = await findRepository(process.cwd());
    let config: Config | undefined;
    async function review(sides: Sides): Promise<Outcome> {
      const change = await openLocalChange(repository, sides);
      tuneForSize(change.files.length);
      try {
        config ??= override(await configFor(repository, change, options));
        const settled = config;
        return await withProgress((onProgress) => reviewChange(change, settled, pool, onProgress));
      } finally {
        change.close();
      }
    }
    const run: Run = async (unsaved) => {
      let outcome = await review({ base, head, staged, unsaved });
      for (const parent of staged && !base ? await mergingCommits(repository.git) : [])
        outcome = newToBoth(outcome, await review({ staged, parent }));
      return outcome;
    };
    await reportAfterFixing(run, repository.isBare ? undefined : repository.git.folder, options);
  });
}
