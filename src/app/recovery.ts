/** GitHub never sends a webhook again, so the App looks through its deliveries for those that it has not answered. */
import type { Logger } from "pino";
import { type Api, statusOf } from "../github/client/api.ts";
import { RateLimited } from "../github/client/rate-limit.ts";
import { type DeliveryRecord, listDeliveries, readDelivery } from "../github/reading/deliveries.ts";
import type { Job } from "../queue/job.ts";
import { DELIVERY_LIFETIME_MS, type JobQueue } from "../queue/queue.ts";
import { EVENTS, jobFor, type Payload } from "./events.ts";

/** A delivery may be listed late. */
const OVERLAP_MS = 10 * 60_000;
const MOST_PER_SWEEP = 500;

export interface RecoveryServices {
  app: Api;
  queue: JobQueue;
  docsUrlAt(origin: string | undefined): string | undefined;
  onRecovered(): void;
  log: Logger;
}

interface Tracked extends DeliveryRecord {
  job?: Job;
  isClosed?: boolean;
}

export class Recovery {
  private readonly services: RecoveryServices;
  private readonly tracked = new Map<string, Tracked>();
  private since = Date.now() - DELIVERY_LIFETIME_MS;
  private timer: NodeJS.Timeout | undefined;
  private isStopped = false;

  constructor(services: RecoveryServices) {
    this.services = services;
  }

  /** Sweeps now, and then at intervals. */
  async start(intervalMs: number): Promise<void> {
    const { log } = this.services;
    await this.sweep().catch((err: unknown) => log.warn({ err }, "The App's deliveries could not be read"));
    if (!this.isStopped) this.timer = setTimeout(() => this.start(intervalMs), intervalMs);
  }

  stop(): void {
    this.isStopped = true;
    clearTimeout(this.timer);
  }

  private async sweep(): Promise<void> {
    const { app, queue, log } = this.services;
    for (const record of await listDeliveries(app, this.since)) {
      this.since = Math.max(this.since, record.deliveredAt - OVERLAP_MS);
      const isWanted = EVENTS.some((name) => name === `${record.event}.${record.action}`);
      if (isWanted && !this.tracked.has(record.guid)) this.tracked.set(record.guid, record);
    }
    let [looked, recovered] = [0, 0];
    for (const delivery of [...this.tracked.values()].sort((a, b) => Number(b.hasFailed) - Number(a.hasFailed))) {
      if (this.isStopped || looked >= MOST_PER_SWEEP) break;
      const state = delivery.isClosed ? "settled" : await queue.stateOf(delivery.guid);
      if (state === undefined) {
        looked++;
        if (await this.recover(delivery)) recovered++;
      }
      if (state === "settled") Object.assign(delivery, { isClosed: true, job: undefined });
      const forgetBefore = delivery.isClosed ? this.since : Date.now() - DELIVERY_LIFETIME_MS;
      if (delivery.deliveredAt < forgetBefore) this.tracked.delete(delivery.guid);
    }
    log[recovered > 0 ? "info" : "debug"]({ recovered }, "Swept the deliveries");
  }

  private async recover(delivery: Tracked): Promise<boolean> {
    const { queue, log, onRecovered } = this.services;
    try {
      delivery.job ??= await this.readJob(delivery);
      delivery.isClosed = !delivery.job;
    } catch (err) {
      if (err instanceof RateLimited) throw err;
      log.warn({ err, delivery: delivery.guid }, "A delivery could not be read");
      // With no status, it is the payload that makes no sense.
      delivery.isClosed = statusOf(err) === undefined || statusOf(err) === 404;
    }
    if (!delivery.job) return false;
    await queue.submit(delivery.job);
    onRecovered();
    return true;
  }

  private async readJob({ id, guid, action, hasFailed, deliveredAt }: DeliveryRecord): Promise<Job | undefined> {
    const { payload, url = "" } = await readDelivery(this.services.app, id);
    const docsUrl = this.services.docsUrlAt(URL.canParse(url) ? new URL(url).origin : undefined);
    const job = jobFor(guid, payload as Payload, docsUrl);
    // The others may concern a head that was checked before, as a push does that goes back to an earlier one.
    const isAnyCheckEnough = !hasFailed && ["opened", "closed", "checks_requested"].includes(action ?? "");
    return job && { ...job, wasTaken: !hasFailed, unlessCheckedSince: isAnyCheckEnough ? 0 : deliveredAt };
  }
}
