/**
 * A channel brings webhooks to a machine that GitHub cannot reach. GitHub posts to the channel's address, and the
 * App reads them from there as server-sent events. smee.io is such a service.
 */
import { setTimeout as sleep } from "node:timers/promises";
import { createParser } from "eventsource-parser";
import type { Logger } from "pino";
import { UserError } from "../errors.ts";
import { MAX_WEBHOOK_BYTES } from "./guarded-probot.ts";

const DEFAULT_SERVER = "https://smee.io";
const CONNECT_MS = 10_000;
/** smee.io sends a ping every 30 s, so a longer silence means that the connection is dead. */
const SILENCE_MS = 90_000;
const FIRST_RETRY_MS = 500;
const LONGEST_RETRY_MS = 30_000;

export interface SignedWebhook {
  id: string;
  name: string;
  signature: string;
  payload: string;
}

/** `fetch` says only "fetch failed", and keeps the reason in `cause`. */
function reasonOf(error: unknown): string {
  const { message, cause } = error as Error & { cause?: NodeJS.ErrnoException };
  return cause?.code ?? cause?.message ?? message;
}

function webAddress(variable: string, text: string): URL {
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text))
    throw new UserError(`${variable} must be an address that starts with https:// or http://.`);
  return new URL(text);
}

/** Where to ask for a new channel. Nothing where the App has one, or is to do without. */
export function channelServerOf(env: NodeJS.ProcessEnv): URL | undefined {
  if (env.WEBHOOK_PROXY_URL) return undefined;
  if (env.CTORLINT_CHANNEL_SERVER) return webAddress("CTORLINT_CHANNEL_SERVER", env.CTORLINT_CHANNEL_SERVER);
  return env.PROJECT_DOMAIN || env.NO_SMEE_SETUP === "true" ? undefined : new URL(DEFAULT_SERVER);
}

/** Gives the address of a new channel. */
export async function createChannel(server: URL): Promise<string> {
  try {
    const url = `${server.href.replace(/\/$/, "")}/new`;
    const response = await fetch(url, { method: "HEAD", redirect: "manual", signal: AbortSignal.timeout(CONNECT_MS) });
    const location = response.headers.get("location");
    if (!location) throw new Error(`status ${response.status}`);
    return new URL(location, url).href;
  } catch (error) {
    throw new UserError(`A webhook channel could not be opened on ${server.host} (${reasonOf(error)}).`);
  }
}

/** Anybody can post to a channel, so an event may hold anything. */
function webhookIn(data: string): SignedWebhook | undefined {
  try {
    const {
      "x-github-delivery": id,
      "x-github-event": name,
      "x-hub-signature-256": signature,
      body,
    } = JSON.parse(data);
    const webhook = { id, name, signature, payload: JSON.stringify(body) };
    return Object.values(webhook).every((field) => typeof field === "string" && field) ? webhook : undefined;
  } catch {
    return undefined;
  }
}

/** Listens to a channel, and connects again whenever the connection is lost. */
export class Channel {
  /** Whoever knows the whole address can read the webhooks, so only this part is shown. */
  readonly host: string;
  /** Why no webhook can arrive at present. */
  problem: string | undefined;
  private readonly url: URL;
  private readonly log: Logger;
  private readonly receive: (webhook: SignedWebhook) => void;
  private readonly closing = new AbortController();
  private connection: AbortController | undefined;

  constructor(url: string, log: Logger, receive: (webhook: SignedWebhook) => void = () => {}) {
    this.url = webAddress("WEBHOOK_PROXY_URL", url);
    this.host = this.url.host;
    this.log = log;
    this.receive = receive;
  }

  /** Resolves when the first attempt has succeeded or failed. */
  open(silenceMs = SILENCE_MS): Promise<void> {
    return new Promise((onSettled) => void this.keepListening(onSettled, silenceMs));
  }

  close(): void {
    this.closing.abort();
    this.connection?.abort();
  }

  private async keepListening(onSettled: () => void, silenceMs: number): Promise<void> {
    const { signal } = this.closing;
    let retryMs = FIRST_RETRY_MS;
    let hasBeenOpen = false;
    const onOpen = (): void => {
      [this.problem, hasBeenOpen] = [undefined, true];
      this.log.info(`Webhooks arrive through the channel on ${this.host}`);
      onSettled();
    };
    while (!signal.aborted) {
      const startedAt = Date.now();
      const reason = await this.listen(onOpen, silenceMs).then(() => "the server closed it", reasonOf);
      if (signal.aborted) break;
      const isNews = this.problem === undefined;
      const state = hasBeenOpen ? "was lost" : "could not be opened";
      this.problem = `The webhook channel on ${this.host} ${state} (${reason}). ctorlint keeps trying to connect.`;
      if (isNews) this.log.error(this.problem);
      onSettled();
      if (Date.now() - startedAt > LONGEST_RETRY_MS) retryMs = FIRST_RETRY_MS;
      await sleep(retryMs, undefined, { signal }).catch(() => {});
      retryMs = Math.min(2 * retryMs, LONGEST_RETRY_MS);
    }
    onSettled();
  }

  /** One connection, to its end. */
  private async listen(onOpen: () => void, silenceMs: number): Promise<void> {
    const connection = new AbortController();
    this.connection = connection;
    const giveUpAfter = (ms: number): NodeJS.Timeout => setTimeout(() => connection.abort(new Error("no answer")), ms);
    let timer = giveUpAfter(CONNECT_MS);
    try {
      const response = await fetch(this.url, { headers: { accept: "text/event-stream" }, signal: connection.signal });
      if (!response.ok || !response.body) throw new Error(`status ${response.status}`);
      if (!response.headers.get("content-type")?.startsWith("text/event-stream"))
        throw new Error("the address is not that of a channel");
      clearTimeout(timer);
      timer = giveUpAfter(silenceMs);
      onOpen();
      const parser = createParser({
        maxBufferSize: 2 * MAX_WEBHOOK_BYTES,
        onEvent: ({ data }) => {
          const webhook = webhookIn(data);
          if (webhook) this.receive(webhook);
        },
      });
      for await (const text of response.body.pipeThrough(new TextDecoderStream())) {
        timer.refresh();
        parser.feed(text);
      }
    } finally {
      clearTimeout(timer);
      connection.abort();
    }
  }
}
