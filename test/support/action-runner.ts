/** Runs the steps of `action.yml` as GitHub's runner would. */
import { execFile, execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse } from "yaml";

function bash(script, options) {
  return new Promise((resolve) => {
    execFile("bash", ["--noprofile", "--norc", "-eo", "pipefail", "-c", script], options, (error, stdout, stderr) =>
      resolve({ status: error ? error.code : 0, stdout, stderr }),
    );
  });
}

/** `context` has the values of `github.…`. */
export async function runAction({ actionPath, context, inputs = {}, env }) {
  const action = parse(readFileSync(join(actionPath, "action.yml"), "utf8"));
  const values = new Map(Object.entries(context));
  const expand = (text) => text.replace(/\$\{\{ (\S+) \}\}/g, (_, name) => values.get(name) ?? "");
  for (const [name, input] of Object.entries(action.inputs))
    values.set(`inputs.${name}`, inputs[name] ?? expand(input.default));
  const temp = mkdtempSync(join(tmpdir(), "ctorlint-runner-"));
  const files = { GITHUB_OUTPUT: join(temp, "output"), GITHUB_STEP_SUMMARY: join(temp, "summary") };
  const runner = { GITHUB_ACTION_PATH: actionPath, RUNNER_TEMP: temp, ...files };
  writeFileSync(files.GITHUB_STEP_SUMMARY, "");
  const job = { status: 0, stdout: "", stderr: "" };

  async function outputsOf(step) {
    if (step.uses) throw new Error(`No stand-in for ${step.uses}`);
    writeFileSync(runner.GITHUB_OUTPUT, "");
    const own = Object.fromEntries(Object.entries(step.env ?? {}).map(([name, value]) => [name, expand(value)]));
    const { status, stdout, stderr } = await bash(step.run, {
      cwd: temp,
      env: { RUNNER_OS: "Linux", RUNNER_ARCH: "X64", ...env, ...runner, ...own },
    });
    Object.assign(job, { status, stdout: job.stdout + stdout, stderr: job.stderr + stderr });
    return [...readFileSync(runner.GITHUB_OUTPUT, "utf8").matchAll(/^(.+?)=(.*)/gm)].map((match) => match.slice(1));
  }

  try {
    for (const step of action.runs.steps) {
      if (job.status !== 0) break;
      for (const [name, value] of await outputsOf(step)) values.set(`steps.${step.id}.outputs.${name}`, value);
    }
    const megabytes = Number.parseInt(execFileSync("du", ["-sm", temp], { encoding: "utf8" }), 10);
    return { ...job, megabytes, summary: readFileSync(files.GITHUB_STEP_SUMMARY, "utf8") };
  } finally {
    rmSync(temp, { recursive: true, force: true });
  }
}
