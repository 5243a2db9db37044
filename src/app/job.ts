import type { PullName } from "../github/api.ts";

/** A wish to have a pull request reviewed as it stands when the job runs. Plain data, so that a queue can hold it. */
export interface ReviewJob extends PullName {
  installationId: number;
  deliveryId: string;
  /** The head that a push replaced, which the API may go on showing for a moment. */
  replacedSha?: string;
}

export type SubmitJob = (job: ReviewJob) => Promise<void>;

/** Runs the jobs of one pull request one after another: two at once would both post the same comments. */
export function oneAtATime(run: SubmitJob): SubmitJob {
  const latest = new Map<string, Promise<void>>();
  return async (job) => {
    const key = `${job.owner}/${job.repo}#${job.number}`;
    const start = (): Promise<void> => run(job);
    const turn = latest.get(key)?.then(start, start) ?? start();
    latest.set(key, turn);
    try {
      await turn;
    } finally {
      if (latest.get(key) === turn) latest.delete(key);
    }
  };
}
