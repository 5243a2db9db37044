import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import type { Reviewer } from "../github/writing/reviewer.ts";
import type { Depth } from "../queue/queue.ts";

/** No label names an installation or a repository, because whoever reaches the port can read them. */
export class Metrics {
  readonly registry = new Registry();
  readonly reviewSeconds = new Histogram({
    name: "ctorlint_review_duration_seconds",
    help: "The time of one attempt at a job, by how it ended.",
    labelNames: ["result"],
    buckets: [0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300],
    registers: [this.registry],
  });
  readonly recovered = this.counter("recovered_deliveries", "Deliveries that recovery put in the queue.", []);
  private readonly requests = this.counter("api_requests", "Requests sent to GitHub.", ["method", "status"]);
  private readonly findings = {
    posted: this.counter("findings_posted", "Findings that got a comment.", ["rule"]),
    fixed: this.counter("findings_fixed", "Comments that were marked as fixed.", ["rule"]),
    dismissed: this.counter("findings_dismissed", "Comments that someone dismissed.", ["rule"]),
  };

  constructor(depth: () => Promise<Depth>) {
    collectDefaultMetrics({ register: this.registry });
    new Gauge({
      name: "ctorlint_queue_depth",
      help: "Jobs in the queue.",
      labelNames: ["state"],
      registers: [this.registry],
      async collect() {
        // The other metrics are still wanted while Redis is away.
        const counts = await depth().catch(() => ({ waiting: Number.NaN, running: Number.NaN }));
        for (const [state, count] of Object.entries(counts)) this.set({ state }, count);
      },
    });
  }

  readonly countRequest = (method: string, status: number): void => this.requests.inc({ method, status });

  readonly countFinding: Reviewer["count"] = (what, rule) => this.findings[what].inc({ rule });

  private counter(name: string, help: string, labelNames: string[]): Counter {
    return new Counter({ name: `ctorlint_${name}_total`, help, labelNames, registers: [this.registry] });
  }
}
