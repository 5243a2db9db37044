/** GitHub's record of the webhooks that it sent to the App. */
import type { Api } from "../client/api.ts";
import { PAGE_SIZE } from "../client/api.ts";

const MOST_PAGES = 100;

export interface DeliveryRecord {
  /** An int64, which a number may not hold. */
  id: string;
  guid: string;
  event: string;
  action: string | null;
  deliveredAt: number;
  hasFailed: boolean;
}

function nextCursor(link: string | undefined): string | undefined {
  const url = /<([^>]+)>;\s*rel="next"/.exec(link ?? "")?.[1];
  return url ? (new URL(url).searchParams.get("cursor") ?? undefined) : undefined;
}

/** The newest first. */
export async function listDeliveries(app: Api, since: number): Promise<DeliveryRecord[]> {
  const records: DeliveryRecord[] = [];
  let cursor: string | undefined;
  for (let page = 0; page < MOST_PAGES; page++) {
    const { data, headers } = await app.rest.apps.listWebhookDeliveries({ per_page: PAGE_SIZE, cursor });
    for (const { id, guid, event, action, delivered_at, status_code } of data) {
      const deliveredAt = Date.parse(delivered_at);
      if (deliveredAt < since) return records;
      const hasFailed = !(status_code >= 200 && status_code < 300);
      records.push({ id: String(id), guid, event, action, deliveredAt, hasFailed });
    }
    cursor = nextCursor(headers.link);
    if (!cursor) break;
  }
  return records;
}

/** What was sent, and to which address. */
export async function readDelivery(app: Api, id: string): Promise<{ payload: unknown; url: string | undefined }> {
  // The id only goes into the path, where its digits are kept as they are.
  const { data } = await app.rest.apps.getWebhookDelivery({ delivery_id: id as unknown as number });
  return { payload: data.request.payload, url: data.url };
}
