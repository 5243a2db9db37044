import type { Logger } from "pino";
import { UserError } from "../errors.ts";
import { Channel, channelServerOf, createChannel } from "./channel.ts";
import { saveToEnvFile } from "./env-file.ts";

/** The channel that a new App will get. It is tried out first, so that nobody registers one that cannot work. */
export class RegistrationChannel {
  url: string | undefined;
  private readonly server: URL | undefined;
  private readonly log: Logger;
  private channel: Channel | undefined;
  private failure: string | undefined;
  private attempt: Promise<void> | undefined;

  constructor(env: NodeJS.ProcessEnv, log: Logger) {
    this.url = env.WEBHOOK_PROXY_URL || undefined;
    this.server = channelServerOf(env);
    this.log = log;
  }

  get problem(): string | undefined {
    return this.channel ? this.channel.problem : this.failure;
  }

  /** Does nothing once the channel exists. Callers at the same time share one attempt. */
  ensure(): Promise<void> {
    this.attempt ??= this.open().finally(() => {
      this.attempt = undefined;
    });
    return this.attempt;
  }

  close(): void {
    this.channel?.close();
  }

  private async open(): Promise<void> {
    this.url ??= this.server && (await this.create(this.server));
    if (this.channel || !this.url) return;
    this.channel = new Channel(this.url, this.log);
    await this.channel.open();
  }

  private async create(server: URL): Promise<string | undefined> {
    try {
      const url = await createChannel(server);
      saveToEnvFile({ WEBHOOK_PROXY_URL: url });
      return url;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.failure = error.message;
      this.log.error(error.message);
      return undefined;
    }
  }
}
