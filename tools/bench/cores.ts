import { spawnSync } from "node:child_process";
import { basename } from "node:path";
import { programIn, type Row } from "./timing.ts";

/** Node tells the peak memory only of its own process. */
const TELL_USAGE = `data:text/javascript,process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())))`;

interface Run {
  output: string;
  seconds: number;
  cpuSeconds: number;
  megabytes: number;
}

function ctorlint(checkout: string, cores: string, ...args: string[]): Run {
  const command = ["-c", cores, process.execPath, "--import", TELL_USAGE, programIn()];
  const start = performance.now();
  const { status, error, stdout, stderr } = spawnSync("taskset", [...command, ...args, "--format", "json"], {
    cwd: checkout,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  const seconds = (performance.now() - start) / 1000;
  if (error || (status !== 0 && status !== 1)) throw new Error(`${args[0]} failed: ${error?.message ?? stderr}`);
  const usage: NodeJS.ResourceUsage = JSON.parse(stderr.trim().split("\n").at(-1) ?? "");
  const cpuSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  return { output: stdout, seconds, cpuSeconds, megabytes: usage.maxRSS / 1024 };
}

function describe({ seconds, cpuSeconds, megabytes }: Run): string {
  return `${seconds.toFixed(1)} s (CPU ${cpuSeconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB)`;
}

export function twoCores(checkout: string): Row {
  const [one, two] = [ctorlint(checkout, "0", "check"), ctorlint(checkout, "0,1", "check")];
  if (one.output !== two.output) throw new Error("The output differs between one core and two");
  return {
    what: `\`check\` of ${basename(checkout)} on two cores / on one`,
    measured: `${describe(two)} / ${describe(one)}`,
    value: two.seconds / one.seconds,
    atMost: 1 / 1.6,
  };
}

export function historyOnTwoCores(clone: string): Row[] {
  const run = ctorlint(clone, "0,1", "history");
  const what = `\`history\` of ${JSON.parse(run.output).analysed.commits} commits of ${basename(clone)} on two cores`;
  return [
    { what: `${what}, in seconds`, measured: describe(run), value: run.seconds, atMost: 60 },
    { what: `${what}, in MB`, measured: describe(run), value: run.megabytes, atMost: 1536 },
  ];
}
