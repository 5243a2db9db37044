import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { repository, workspace } from "../support/workspace.ts";
import { CONFIG, mended, pool } from "./samples.ts";

const hasPreCommit = spawnSync("pre-commit", ["--version"]).status === 0;
const GIT = "git -c user.name=test -c user.email=test@example.invalid";

/** The hook that builds ctorlint needs the registry, and differs from this one only in that. */
function withPreCommit(repo) {
  const hooks = repository({ ".pre-commit-hooks.yaml": readFileSync(".pre-commit-hooks.yaml") });
  const source = { repo: hooks.root, rev: hooks.git("rev-parse", "HEAD").trim(), hooks: [{ id: "ctorlint-system" }] };
  repo.write({ ".git/hooks.yaml": JSON.stringify({ repos: [source] }) });
  expect(repo.shell("pre-commit install -c .git/hooks.yaml -t pre-commit -t pre-merge-commit", home()).status).toBe(0);
}

function withRecipe(repo) {
  const [script] = /#!\/bin\/sh\n[^`]+/.exec(readFileSync("docs/recipes.md", "utf8"));
  for (const hook of [".git/hooks/pre-commit", ".git/hooks/pre-merge-commit"]) {
    repo.write({ [hook]: script });
    chmodSync(join(repo.root, hook), 0o755);
  }
}

const home = () => ({ PRE_COMMIT_HOME: workspace().root });

describe.each([
  ["through pre-commit", withPreCommit, hasPreCommit || process.env.REQUIRE_TOOLS === "true"],
  ["of the recipe", withRecipe, true],
])("the hook %s", (_, install, canRun) => {
  it.runIf(canRun)("stops a mistake, and passes mended settings and a merge", { timeout: 180_000 }, () => {
    const repo = repository({ [CONFIG]: "ignor: []" });
    repo.git("checkout", "-q", "main");
    repo.commit({ "theirs.h": pool("Theirs") });
    repo.git("checkout", "-q", "topic");
    install(repo);
    const env = home();
    const git = (command) => repo.shell(`${GIT} ${command} 2>&1`, env);
    const commit = (files) => {
      repo.write(files);
      repo.git("add", ".");
      return git("commit -m change");
    };
    expect(commit({ [CONFIG]: "ignore: []" })).toMatchObject({ status: 0 });
    expect(commit({ "a.h": pool() })).toMatchObject({ status: 1, stdout: expect.stringContaining("a.h:3:26: error") });
    repo.write({ "a.h": mended(pool()) });
    expect(git("commit -am change")).toMatchObject({ status: 0 });
    expect(git("merge --no-edit main")).toMatchObject({ status: 0, stdout: expect.stringContaining("theirs.h") });
  });
});
