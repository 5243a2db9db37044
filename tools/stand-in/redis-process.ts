import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { tmpdir } from "node:os";
import { freePort } from "./app-process.ts";

export interface RedisProcess {
  url: string;
  stop(): Promise<void>;
}

export function hasRedis(): boolean {
  return spawnSync("redis-server", ["--version"]).status === 0;
}

/** An empty Redis on a free loopback port, which writes nothing to disk. */
export async function startRedis(...more: string[]): Promise<RedisProcess> {
  const port = await freePort();
  const options = ["--bind", "127.0.0.1", "--port", String(port), "--save", "", "--dbfilename", `ctorlint-${port}.rdb`];
  const child = spawn("redis-server", [...options, ...more], { cwd: tmpdir() });
  const closed = once(child, "close");
  let output = "";
  await new Promise<void>((resolve, reject) => {
    child.stdout.on("data", (chunk: Buffer) => {
      output += chunk;
      if (output.includes("Ready to accept connections")) resolve();
    });
    closed.then(() => reject(new Error(`redis-server ended: ${output}`)), reject);
  });
  async function stop(): Promise<void> {
    child.kill();
    await closed;
  }
  return { url: `redis://127.0.0.1:${port}`, stop };
}
