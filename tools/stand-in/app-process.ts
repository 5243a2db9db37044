/** Runs the built `ctorlint serve` in a folder of its own, with no setting from the caller's environment. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { assetPath } from "../../src/files/assets.ts";
import type { StandIn } from "./server.ts";

export interface AppProcess {
  origin: string;
  webhookUrl: string;
  folder: string;
  output(): string;
  stop(): Promise<void>;
}

const POLL_MS = 50;
const START_TIMEOUT_MS = 60_000;

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

export function settingsFor({ accounts, host }: StandIn): Record<string, string> {
  return {
    APP_ID: String(accounts.appId),
    PRIVATE_KEY: accounts.keys.privateKey,
    WEBHOOK_SECRET: accounts.webhookSecret,
    GHE_HOST: host,
    GHE_PROTOCOL: "http",
  };
}

/** Resolves once the App answers, and rejects with its output if it ends first. `files` go into its folder. */
export async function startApp(settings: NodeJS.ProcessEnv, files: Record<string, string> = {}): Promise<AppProcess> {
  const folder = mkdtempSync(join(tmpdir(), "ctorlint-app-"));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const port = await freePort();
  const env: NodeJS.ProcessEnv = {
    HOST: "127.0.0.1",
    PORT: String(port),
    NO_SMEE_SETUP: "true",
    LOG_FORMAT: "json",
    ...settings,
  };
  const child = spawn(process.execPath, [assetPath("dist", "ctorlint.js"), "serve"], { cwd: folder, env });
  const closed = once(child, "close");
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk: Buffer) => {
      output += chunk;
    });
  }
  async function stop(): Promise<void> {
    child.kill();
    await closed;
    rmSync(folder, { recursive: true, force: true });
  }

  const origin = `http://127.0.0.1:${port}`;
  const deadline = Date.now() + START_TIMEOUT_MS;
  while (child.exitCode === null && Date.now() < deadline) {
    const pong = await fetch(`${origin}/ping`).catch(() => undefined);
    if (pong?.ok) return { origin, webhookUrl: `${origin}/api/github/webhooks`, folder, output: () => output, stop };
    await sleep(POLL_MS);
  }
  await stop();
  throw new Error(`ctorlint serve ended with status ${child.exitCode}: ${output}`);
}
