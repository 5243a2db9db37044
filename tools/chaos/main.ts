import { Command, InvalidArgumentError, Option } from "commander";
import { type ChaosOptions, runChaos } from "./run.ts";

function positive(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Expected a whole number above 0.");
  return Number(text);
}

const options = new Command("chaos")
  .description("Review pull requests on a misbehaving stand-in for GitHub. Build first.")
  .addOption(new Option("--queue <queue>", "redis runs two instances").choices(["memory", "redis"]).default("memory"))
  .option("--pulls <count>", "pull requests", positive, 200)
  .option("--installations <count>", "installations that they are spread over", positive, 20)
  .option("--fixes <count>", "pull requests on which a fix is then asked for", positive, 40)
  .option("--seed <number>", "chooses the faults", positive, 1)
  .option("--settle <seconds>", "the App's wait after a write of unknown fate", positive, 30)
  .option("--calm", "inject nothing, to measure throughput")
  .parse()
  .opts<ChaosOptions>();

const report = await runChaos(options);
console.log(JSON.stringify({ ...options, ...report }, undefined, 2));
process.exitCode = report.problems.length > 0 ? 1 : 0;
