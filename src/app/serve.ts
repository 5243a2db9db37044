import type { Logger } from "pino";
import { UserError } from "../errors.ts";
import { createLog } from "./log.ts";
import { registrationServer } from "./registration.ts";
import { readAddress, readCredentials, withEnvFile } from "./settings.ts";
import { type Service, webhookServer } from "./webhook-server.ts";

/** A second signal ends the process at once. */
function stopOnSignal(service: Service, log: Logger): void {
  async function stop(signal: NodeJS.Signals): Promise<void> {
    process.off("SIGTERM", stop).off("SIGINT", stop);
    log.info({ signal }, "Stopping once the running jobs have finished");
    await service.stop().catch((err: unknown) => log.warn({ err }, "The App did not stop cleanly"));
    // Open connections would keep the process alive. The log gets a turn to drain first.
    setImmediate(() => process.exit(0));
  }
  process.on("SIGTERM", stop).on("SIGINT", stop);
}

/** Starts the App, or its registration where it has no credentials. Returns once it listens. */
export async function serve(processEnv: NodeJS.ProcessEnv): Promise<void> {
  const env = withEnvFile(processEnv);
  const address = readAddress(env);
  const credentials = readCredentials(env);
  // Whoever reaches the registration page can write the credentials.
  if (!credentials && env.NODE_ENV === "production") {
    throw new UserError("Set APP_ID, PRIVATE_KEY and WEBHOOK_SECRET. To register a new App, unset NODE_ENV.");
  }
  const log = await createLog(env);
  const server: Service = await (credentials
    ? webhookServer(env, address, credentials, log)
    : registrationServer(env, address, log));
  if (credentials) stopOnSignal(server, log);
  await server.start().catch(async (error: Error) => {
    await server.stop();
    throw new UserError(`Cannot listen on ${address.host}:${address.port}: ${error.message}`);
  });
}
