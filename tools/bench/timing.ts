import { spawnSync } from "node:child_process";

export interface Row {
  what: string;
  measured: string;
  value: number;
  /** The target is met at this value or below it. */
  atMost: number;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

export async function milliseconds(run: () => unknown): Promise<number> {
  const start = performance.now();
  await run();
  return performance.now() - start;
}

/** Median times of two things that take turns, so that both meet the same load on the machine. */
export async function pair(a: () => unknown, b: () => unknown, rounds: number, warmUps = 1): Promise<[number, number]> {
  const times: [number[], number[]] = [[], []];
  for (let round = -warmUps; round < rounds; round++) {
    const [first, second] = [await milliseconds(a), await milliseconds(b)];
    if (round < 0) continue;
    times[0].push(first);
    times[1].push(second);
  }
  return [median(times[0]), median(times[1])];
}

export function ratio(what: string, [ours, other]: [number, number], atMost: number): Row {
  return { what, measured: `${ours.toFixed(0)} ms / ${other.toFixed(0)} ms`, value: ours / other, atMost };
}

/** Runs a program to its end. Status 1 is how linters report findings. */
export function execute(folder: string, command: string, ...args: string[]): string {
  const { status, error, stdout, stderr } = spawnSync(command, args, {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (error || (status !== 0 && status !== 1)) throw new Error(`${command} failed: ${error?.message ?? stderr}`);
  return stdout;
}
