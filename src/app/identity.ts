/** Who GitHub takes the App to be. Asking is also the test of its credentials. */
import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import { UserError } from "../errors.ts";
import { type Api, statusOf } from "../github/client/api.ts";

const LONGEST_WAIT_AT_START_MS = 5000;

export interface Identity {
  login: string;
  /** The App's page on GitHub. */
  htmlUrl: string;
  /** At the time of asking. */
  isInstalled: boolean;
}

export class AppIdentity {
  /** Why GitHub did not accept the credentials, when it was last asked. */
  refusal: string | undefined;
  private readonly app: Api;
  private known: Promise<Identity> | undefined;

  constructor(app: Api) {
    this.app = app;
  }

  /** Asks GitHub until it has answered once. */
  readonly get = (): Promise<Identity> => {
    this.known ??= this.ask();
    return this.known;
  };

  /** Throws where the credentials are wrong, but not where GitHub is down or slow. */
  async verify(log: Logger): Promise<void> {
    const asking = this.get().catch((err: unknown) => {
      if (!this.refusal) log.warn({ err }, "GitHub could not be asked whether it accepts the credentials");
    });
    await Promise.race([asking, sleep(LONGEST_WAIT_AT_START_MS, undefined, { ref: false })]);
    if (this.refusal) throw new UserError(this.refusal);
  }

  private async ask(): Promise<Identity> {
    try {
      const { data } = await this.app.rest.apps.getAuthenticated();
      this.refusal = undefined;
      return { login: `${data?.slug}[bot]`, htmlUrl: data?.html_url ?? "", isInstalled: !!data?.installations_count };
    } catch (error) {
      this.known = undefined;
      // GitHub answers 404 to the number of an App that does not exist.
      if (statusOf(error) === 401 || statusOf(error) === 404) {
        this.refusal =
          `GitHub does not accept APP_ID and PRIVATE_KEY (status ${statusOf(error)}). Check that both are of one App, ` +
          "that the key has not been deleted, that GHE_HOST names the App's server, and that this machine's clock is right.";
      }
      throw error;
    }
  }
}
