/** Measures processor time, which other work on the machine disturbs less than it does the clock. */
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { assetPath } from "../../src/files/assets.ts";

export interface Row {
  what: string;
  measured: string;
  value: number;
  /** The target is met at this value or below it. */
  atMost: number;
}

/** Gives the milliseconds that something took. */
export type Timed = () => number | Promise<number>;

/** The command of this checkout, or of another that has been built. */
export function programIn(checkout = assetPath()): string {
  return join(checkout, "dist", "ctorlint.js");
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

export async function clockMs(run: () => unknown): Promise<number> {
  const start = performance.now();
  await run();
  return performance.now() - start;
}

/** Of all this process's threads. */
export async function processorMs(run: () => unknown): Promise<number> {
  const start = process.cpuUsage();
  await run();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

/** Median times of two things that take turns, so that both meet the same load on the machine. */
export async function pair(a: Timed, b: Timed, rounds: number, warmUps = 1): Promise<[number, number]> {
  const times: [number[], number[]] = [[], []];
  for (let round = -warmUps; round < rounds; round++) {
    const [first, second] = [await a(), await b()];
    if (round < 0) continue;
    times[0].push(first);
    times[1].push(second);
  }
  return [median(times[0]), median(times[1])];
}

export function ratio(what: string, [ours, other]: [number, number], atMost: number, unit = " ms"): Row {
  return { what, measured: `${ours.toFixed(0)}${unit} / ${other.toFixed(0)}${unit}`, value: ours / other, atMost };
}

/** Runs a program to its end, and tells its processor time. Status 1 is how linters report findings. */
export function execute(folder: string, ...command: string[]): { output: string; ms: number } {
  const timed = ["-c", 'TIMEFORMAT="%U %S"; LC_NUMERIC=C; time "$@"', "bash", ...command];
  const { status, error, stdout, stderr } = spawnSync("bash", timed, {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (error || (status !== 0 && status !== 1)) throw new Error(`${command[0]} failed: ${error?.message ?? stderr}`);
  const [user = "", system = ""] = stderr.trim().split(/\s/).slice(-2);
  return { output: stdout, ms: (Number(user) + Number(system)) * 1000 };
}
