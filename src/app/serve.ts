import { UserError } from "../errors.ts";
import { createLog } from "./log.ts";
import { registrationServer } from "./registration.ts";
import { readAddress, readCredentials, withEnvFile } from "./settings.ts";
import { webhookServer } from "./webhook-server.ts";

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
  const server = await (credentials
    ? webhookServer(env, address, credentials, log)
    : registrationServer(env, address, log));
  await server.start().catch((error: Error) => {
    throw new UserError(`Cannot listen on ${address.host}:${address.port}: ${error.message}`);
  });
}
