/** Keeps what the home page tells of the webhooks that this instance has received. */
import type { Logger } from "pino";
import type { Probot } from "probot";
import type { Webhooks } from "../print/html/home.ts";
import { Channel, type SignedWebhook } from "./channel.ts";

export class Reception {
  readonly channel: Channel | undefined;
  /** What the latest webhook of an installation implies. Absent until one has come. */
  isInstalled: boolean | undefined;
  private last: Webhooks["last"];
  private isSignatureWrong = false;
  private readonly probot: Probot;
  private readonly log: Logger;

  constructor(probot: Probot, channelUrl: string | undefined, log: Logger) {
    this.probot = probot;
    this.log = log;
    this.channel = channelUrl ? new Channel(channelUrl, log, (webhook) => void this.receive(webhook)) : undefined;
    probot.onAny(({ name, payload }) => {
      const event = "action" in payload ? `${name}.${payload.action}` : name;
      this.last = { event, at: new Date() };
      this.isSignatureWrong = false;
      if ("installation" in payload) this.isInstalled = event !== "installation.deleted";
    });
  }

  get webhooks(): Webhooks {
    const { last, isSignatureWrong, channel } = this;
    return { last, isSignatureWrong, channel: channel && { host: channel.host, problem: channel.problem } };
  }

  /** A channel tells GitHub that every delivery succeeded, so a wrong secret shows nowhere but here. */
  private async receive(webhook: SignedWebhook): Promise<void> {
    const { webhooks } = this.probot;
    if (await webhooks.verify(webhook.payload, webhook.signature).catch(() => false)) {
      // Probot logs a listener's failure, and recovery finds the delivery again.
      return webhooks.verifyAndReceive(webhook).catch(() => {});
    }
    if (!this.isSignatureWrong) this.log.warn("A webhook from the channel was not signed with WEBHOOK_SECRET");
    this.isSignatureWrong = true;
  }
}
