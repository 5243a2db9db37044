import { createPrivateKey } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { parseEnv } from "node:util";
import { getPrivateKey } from "@probot/get-private-key";
import { UserError } from "../errors.ts";

export interface Credentials {
  appId: number;
  privateKey: string;
  secret: string;
}

export interface Address {
  host: string;
  port: number;
  webhookPath: string;
}

/** Adds what `.env` in the current folder sets. The environment itself wins. */
export function withEnvFile(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return existsSync(".env") ? { ...parseEnv(readFileSync(".env", "utf8")), ...env } : env;
}

export function readAddress(env: NodeJS.ProcessEnv): Address {
  const port = Number(env.PORT || 3000);
  if (!Number.isInteger(port) || port < 1 || port > 65_535) {
    throw new UserError(`PORT must be a number from 1 to 65535, not "${env.PORT}".`);
  }
  return { host: env.HOST || "localhost", port, webhookPath: env.WEBHOOK_PATH || "/api/github/webhooks" };
}

export function readRecoveryInterval({ CTORLINT_RECOVERY_SECONDS: text }: NodeJS.ProcessEnv): number {
  const seconds = Number(text || 60);
  if (!(seconds >= 1 && seconds <= 86_400)) {
    throw new UserError(`CTORLINT_RECOVERY_SECONDS must be a number from 1 to 86400, not "${text}".`);
  }
  return seconds * 1000;
}

function readPrivateKey(env: NodeJS.ProcessEnv): string {
  try {
    const key = getPrivateKey({ env }) ?? "";
    createPrivateKey(key);
    return key;
  } catch {
    throw new UserError("Set PRIVATE_KEY to the contents of the App's .pem file, or PRIVATE_KEY_PATH to its path.");
  }
}

/** Nothing where the App is yet to be registered. */
export function readCredentials(env: NodeJS.ProcessEnv): Credentials | undefined {
  if (!env.APP_ID && !env.PRIVATE_KEY && !env.PRIVATE_KEY_PATH) return undefined;
  if (!/^[1-9]\d*$/.test(env.APP_ID ?? "")) throw new UserError("Set APP_ID to the number on the App's settings page.");
  if (!env.WEBHOOK_SECRET) {
    throw new UserError("Set WEBHOOK_SECRET to the App's webhook secret. Without one, anybody could send it events.");
  }
  return { appId: Number(env.APP_ID), privateKey: readPrivateKey(env), secret: env.WEBHOOK_SECRET };
}
