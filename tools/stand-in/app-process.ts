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
import { ONE_REQUEST } from "./webhooks.ts";

export interface AppProcess {
  origin: string;
  webhookUrl: string;
  folder: string;
  output(): string;
  /** Resolves once no job waits or runs. */
  idle(timeoutMs?: number): Promise<void>;
  /** Gives the exit status. */
  signal(name: NodeJS.Signals): Promise<number | null>;
  stop(): Promise<void>;
}

const POLL_MS = 25;
const LONGEST_POLL_MS = 250;
const IDLE_TIMEOUT_MS = 60_000;
const START_TIMEOUT_MS = 60_000;

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** The sum of the series that start with `name`. */
export async function readMetric(origin: string, name: string): Promise<number> {
  const rows = (await (await fetch(`${origin}/metrics`, { headers: ONE_REQUEST })).text()).split("\n");
  return rows.filter((row) => row.startsWith(name)).reduce((sum, row) => sum + Number(row.split(" ").at(-1)), 0);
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
export async function startApp(
  settings: NodeJS.ProcessEnv,
  files: Record<string, string> = {},
  program = assetPath("dist", "ctorlint.js"),
): Promise<AppProcess> {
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
  const child = spawn(process.execPath, [program, "serve"], { cwd: folder, env });
  const closed = once(child, "close");
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk: Buffer) => {
      output += chunk;
    });
  }
  const origin = `http://127.0.0.1:${port}`;

  async function signal(name: NodeJS.Signals): Promise<number | null> {
    child.kill(name);
    await closed;
    rmSync(folder, { recursive: true, force: true });
    return child.exitCode;
  }
  async function stop(): Promise<void> {
    await signal("SIGKILL");
  }
  async function idle(timeoutMs = IDLE_TIMEOUT_MS): Promise<void> {
    for (const start = Date.now(); Date.now() < start + timeoutMs; ) {
      // Each look costs the App processor time, so a long wait has fewer of them.
      await sleep(Math.min(POLL_MS + (Date.now() - start) / 8, LONGEST_POLL_MS));
      if ((await readMetric(origin, "ctorlint_queue_depth")) === 0) return;
    }
    throw new Error(`The queue did not empty: ${output.slice(-4000)}`);
  }

  const deadline = Date.now() + START_TIMEOUT_MS;
  while (child.exitCode === null && Date.now() < deadline) {
    const pong = await fetch(`${origin}/ping`, { headers: ONE_REQUEST }).catch(() => undefined);
    if (pong?.ok)
      return { origin, webhookUrl: `${origin}/api/github/webhooks`, folder, output: () => output, idle, signal, stop };
    await sleep(POLL_MS);
  }
  await stop();
  throw new Error(`ctorlint serve ended with status ${child.exitCode}: ${output}`);
}
