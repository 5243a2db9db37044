import type { Job } from "./job.ts";

export const JOBS_PER_INSTANCE = 16;
/** Fewer than there are analysis workers, so that no installation can hold them all. */
export const JOBS_PER_INSTALLATION = 2;
/** As long as GitHub keeps a delivery. */
export const DELIVERY_LIFETIME_MS = 3 * 24 * 3_600_000;

export type Outcome =
  | { kind: "settled" }
  /** Nothing could be said on GitHub, so recovery is to bring the job back. */
  | { kind: "dropped" }
  | { kind: "again"; job: Job; delayMs: number; pausesInstallation?: boolean };

/** Never rejects. `assertTurn` throws once another instance may have taken the pull request over. */
export type RunJob = (job: Job, assertTurn: () => void) => Promise<Outcome>;

export type DeliveryState = "queued" | "settled";

export interface Depth {
  waiting: number;
  running: number;
}

export interface JobQueue {
  submit(job: Job): Promise<void>;
  /** For a delivery that needs no job, so that recovery does not read it. */
  settle(delivery: string): Promise<void>;
  stateOf(delivery: string): Promise<DeliveryState | undefined>;
  depth(): Promise<Depth>;
  isReachable(): Promise<boolean>;
  /** Starts no more jobs, and waits for those that run. */
  close(): Promise<void>;
}
