import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { onTestFinished } from "vitest";

const BIN = resolve("dist/ctorlint.js");
const PATH = [resolve("test/support/bin"), dirname(process.execPath), process.env.PATH].join(delimiter);
const ENV = { ...process.env, GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_NOSYSTEM: "1", NO_COLOR: "1" };

/** A scratch folder in which a test runs git and the built command. */
export function workspace(files = {}) {
  const root = mkdtempSync(join(tmpdir(), "ctorlint-"));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
  const space = {
    root,
    git: (...args) =>
      execFileSync("git", [...identity, ...args], { cwd: root, env: ENV, encoding: "utf8", stdio: "pipe" }),
    read: (path) => readFileSync(join(root, path)),
    /** `null` deletes a file. */
    write(contents) {
      for (const [path, content] of Object.entries(contents)) {
        mkdirSync(dirname(join(root, path)), { recursive: true });
        if (content === null) rmSync(join(root, path));
        else writeFileSync(join(root, path), content);
      }
    },
    commit(contents = {}) {
      space.write(contents);
      space.git("add", "-A");
      space.git("commit", "-q", "--allow-empty", "-m", "change");
    },
    runIn: (folder, ...args) =>
      spawnSync(process.execPath, [BIN, ...args], { cwd: join(root, folder), env: ENV, encoding: "utf8" }),
    run: (...args) => space.runIn(".", ...args),
    /** Runs a line of bash, with `ctorlint` on the PATH. */
    shell: (line, env = {}) =>
      spawnSync("bash", ["-c", line], { cwd: root, env: { ...ENV, PATH, ...env }, encoding: "utf8" }),
    json(...args) {
      const { stdout, stderr, status } = space.run(...args, "--format", "json");
      if (status === 2) throw new Error(stderr);
      return JSON.parse(stdout);
    },
    /** Each finding as `path:line rule`. */
    places: (...args) => space.json(...args).findings.map(({ path, line, rule }) => `${path}:${line} ${rule}`),
  };
  space.write(files);
  return space;
}

/** A repository with the files on `main`, and a branch `topic` checked out. */
export function repository(files) {
  const space = workspace();
  space.git("init", "-q", "-b", "main");
  space.commit(files);
  space.git("checkout", "-q", "-b", "topic");
  return space;
}
