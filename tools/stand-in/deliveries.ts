import { type Answer, found } from "./http.ts";
import { deliver, type Webhook } from "./webhooks.ts";

/** Past 2^53, where a JavaScript number would round it. */
const FIRST_ID = 3_800_000_000_000_000_001n;

interface Delivery {
  id: bigint;
  url: string;
  webhook: Webhook;
  status: number;
  at: Date;
}

/** Writes a bigint as a bare number. */
export function toJson(body: unknown): string {
  const marked = JSON.stringify(body, (_, value) => (typeof value === "bigint" ? `int64:${value}` : value));
  return marked.replace(/"int64:(\d+)"/g, "$1");
}

function summaryOf({ id, webhook, status, at }: Delivery): object {
  const { action } = webhook.payload as { action?: string };
  return { id, guid: webhook.id, event: webhook.event, action, status_code: status, delivered_at: at.toISOString() };
}

/** Sends webhooks, and keeps the record that the App can read. */
export class Deliveries {
  private readonly sent: Delivery[] = [];
  private readonly secret: string;

  constructor(secret: string) {
    this.secret = secret;
  }

  /** Gives the status of the answer, or 0 where none came. */
  async send(url: string, webhook: Webhook): Promise<number> {
    const at = new Date();
    const status = await deliver(url, this.secret, webhook).catch(() => 0);
    this.record(url, webhook, status, at);
    return status;
  }

  record(url: string, webhook: Webhook, status: number, at = new Date()): void {
    this.sent.push({ id: FIRST_ID + BigInt(this.sent.length), url, webhook, status, at });
  }

  list(url: URL): Answer {
    const end = Number(url.searchParams.get("cursor") ?? this.sent.length);
    const start = Math.max(0, end - Math.min(Number(url.searchParams.get("per_page") ?? 30), 100));
    const next = new URL(url);
    next.searchParams.set("cursor", String(start));
    const headers = start > 0 ? { link: `<${next}>; rel="next"` } : undefined;
    return { status: 200, body: this.sent.slice(start, end).reverse().map(summaryOf), headers };
  }

  show(id: string): Answer {
    const delivery = found(this.sent.find((each) => String(each.id) === id));
    return {
      status: 200,
      body: { ...summaryOf(delivery), url: delivery.url, request: { payload: delivery.webhook.payload } },
    };
  }
}
