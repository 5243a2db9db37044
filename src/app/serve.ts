import type { Logger } from "pino";
import { UserError } from "../errors.ts";
import { createLog } from "./log.ts";
import { type Address, readAddress, readCredentials, withEnvFile } from "./settings.ts";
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

async function listen(service: Service, { host, port }: Address): Promise<void> {
  await service.start().catch(async (error: Error) => {
    await service.stop();
    throw error instanceof UserError ? error : new UserError(`Cannot listen on ${host}:${port}: ${error.message}`);
  });
}

/** Starts the App, or else its registration, which starts the App in its turn. Returns once it listens. */
async function start(env: NodeJS.ProcessEnv, log: Logger): Promise<void> {
  const address = readAddress(env);
  const credentials = readCredentials(env);
  if (credentials) {
    const app = await webhookServer(env, address, credentials, log);
    stopOnSignal(app, log);
    return listen(app, address);
  }
  // Whoever reaches the registration page can write the credentials.
  if (env.NODE_ENV === "production") {
    throw new UserError("Set APP_ID, PRIVATE_KEY and WEBHOOK_SECRET. To register a new App, unset NODE_ENV.");
  }
  const { registrationServer } = await import("./registration.ts");
  return listen(
    registrationServer(env, address, log, (registered) => start(registered, log)),
    address,
  );
}

export async function serve(processEnv: NodeJS.ProcessEnv): Promise<void> {
  const env = withEnvFile(processEnv);
  await start(env, await createLog(env));
}
