/** Runs the steps of `action.yml` as GitHub's runner would, with a folder for its cache. */
import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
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

/** `cacheEntry` gives the folder that holds a key's files. `context` has the values of `github.…`. */
export async function runAction({ actionPath, context, inputs = {}, cacheEntry, env }) {
  const action = parse(readFileSync(join(actionPath, "action.yml"), "utf8"));
  const values = new Map(Object.entries(context));
  const expand = (text) => text.replace(/\$\{\{ (\S+) \}\}/g, (_, name) => values.get(name) ?? "");
  for (const [name, input] of Object.entries(action.inputs))
    values.set(`inputs.${name}`, inputs[name] ?? expand(input.default));
  const temp = mkdtempSync(join(tmpdir(), "ctorlint-runner-"));
  const runner = { GITHUB_ACTION_PATH: actionPath, GITHUB_OUTPUT: join(temp, "output"), RUNNER_TEMP: temp };
  const job = { status: 0, stdout: "", stderr: "", steps: [] };

  async function outputsOf(step) {
    if (step.uses) {
      const [entry, path] = [cacheEntry(expand(step.with.key)), expand(step.with.path)];
      const copy = (from, to) => cpSync(from, to, { recursive: true, verbatimSymlinks: true });
      if (step.uses.startsWith("actions/cache/save@")) copy(path, entry);
      else if (!step.uses.startsWith("actions/cache/restore@")) throw new Error(`No stand-in for ${step.uses}`);
      else if (existsSync(entry)) {
        copy(entry, path);
        return [["cache-hit", "true"]];
      }
      return [];
    }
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
      const [, tested, unless] = step.if ? /^(\S+) != '(.*)'$/.exec(step.if) : [];
      if (job.status !== 0 || (tested && values.get(tested) === unless)) continue;
      job.steps.push(step.name ?? step.uses);
      for (const [name, value] of await outputsOf(step)) values.set(`steps.${step.id}.outputs.${name}`, value);
    }
    return job;
  } finally {
    rmSync(temp, { recursive: true, force: true });
  }
}
