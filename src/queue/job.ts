import type { RepositoryName } from "../github/client/api.ts";
import type { PullRequest } from "../github/reading/pull-request.ts";
import type { Subject } from "../github/writing/check-run.ts";
import { type Command, worthKeeping } from "../github/writing/commands.ts";
import type { Cause } from "../print/markdown/check-notices.ts";

/** Why a job was given up. All that is left to do is to say so in the check run. */
export interface Defeat {
  cause: Cause;
  conclusion: "neutral" | "failure";
  headSha: string | undefined;
}

/**
 * A wish to have something reviewed as it stands when the job runs. Plain data, so that Redis can hold it. With
 * neither `number` nor `mergeGroup` it only brings other jobs: it is an installation, or the re-run of a check suite.
 */
export interface Job extends RepositoryName, Subject {
  installationId: number;
  /** The pull requests that a suite's re-run or a merge group names itself. */
  candidates?: number[];
  /** The repositories that the App was installed on. None stands for all that it can reach. */
  installedOn?: string[];
  repositoryUrl?: string;
  /** The deliveries that it answers, and the heads that they named, in order of arrival. */
  deliveries: string[];
  heads: string[];
  /** The pull request as the newest webhook showed it, and the heads that pushes replaced. The API may trail both. */
  pull?: PullRequest;
  replaced?: string[];
  commands?: Command[];
  /** Nothing but `commands` asks for a review. */
  isOnlyCommands?: boolean;
  /** For a recovered delivery: a check run finished at this time or later shows that it was answered. */
  unlessCheckedSince?: number;
  /** A recovered delivery that the App did take, so a process before this one may have begun the job. */
  wasTaken?: boolean;
  docsUrl?: string;
  /** The heads whose check runs an earlier attempt began, or found in progress. */
  begun?: string[];
  /** Until then an earlier write may still land. */
  quietUntil?: number;
  /** How often it was put off, by cause. */
  deferrals?: Partial<Record<Cause, number>>;
  defeat?: Defeat;
}

/** Jobs with one key never run together: both would post the same comments. */
export function keyOf({ installationId, owner, repo, number, mergeGroup, heads, deliveries }: Job): string {
  const subject = mergeGroup ? `queue/${heads[0]}` : (number ?? heads[0] ?? deliveries[0]);
  return `${installationId}/${owner}/${repo}#${subject}`;
}

function union<T>(first: readonly T[] = [], second: readonly T[] = []): T[] {
  return [...new Set([...first, ...second])];
}

/** One job that does for both. Events come out of order. */
export function mergeJobs(earlier: Job, later: Job): Job {
  const [first, second] = [earlier.unlessCheckedSince, later.unlessCheckedSince];
  const deliveries = union(earlier.deliveries, later.deliveries);
  // A new wish gets a new budget, but a delivery that comes again does not, nor a reply that anyone can write.
  const isNewWish = deliveries.length > earlier.deliveries.length && !later.isOnlyCommands;
  const { deferrals, defeat } = isNewWish ? later : earlier;
  return {
    ...later,
    deliveries,
    heads: union(earlier.heads, later.heads),
    pull: (earlier.pull?.updatedAt ?? -1) > (later.pull?.updatedAt ?? -1) ? earlier.pull : later.pull,
    replaced: union(earlier.replaced, later.replaced),
    commands: worthKeeping([...(earlier.commands ?? []), ...(later.commands ?? [])]),
    isOnlyCommands: earlier.isOnlyCommands && later.isOnlyCommands,
    unlessCheckedSince: first === undefined || second === undefined ? undefined : Math.max(first, second),
    wasTaken: earlier.wasTaken || later.wasTaken,
    docsUrl: later.docsUrl ?? earlier.docsUrl,
    begun: union(earlier.begun, later.begun),
    quietUntil: Math.max(earlier.quietUntil ?? 0, later.quietUntil ?? 0),
    deferrals,
    defeat,
  };
}
