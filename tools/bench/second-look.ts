/** The second look, cold. Each runs in a process of its own, so that neither the stand-in nor a cache is counted. */
import { execFile } from "node:child_process";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { EXTENSIONS, languageOf } from "../../analyzers/language.ts";
import { Git } from "../../src/git/git.ts";
import { StandIn } from "../stand-in/server.ts";
import { objectsOf } from "./history.ts";
import type { Look, Looked } from "./look-once.ts";
import { execute, type Row } from "./timing.ts";

const LOOK_ONCE = ["--import", import.meta.resolve("tsx"), fileURLToPath(new URL("look-once.ts", import.meta.url))];

async function rowsOf(what: string, lines: number, look: Look): Promise<Row[]> {
  const { stdout } = await promisify(execFile)(process.execPath, [...LOOK_ONCE, JSON.stringify(look)]);
  const { seconds, megabytes, files }: Looked = JSON.parse(stdout);
  const millions = Math.max(1, lines / 1e6);
  return [
    {
      what: `${what}, seconds for a million lines`,
      measured: `${seconds.toFixed(1)} s for ${lines} lines in ${files} files`,
      value: seconds / millions,
      atMost: 5,
    },
    {
      what: `${what}, MB for a million lines`,
      measured: `${megabytes.toFixed(0)} MB more at the peak`,
      value: megabytes / millions,
      atMost: 100,
    },
  ];
}

export async function secondLook(clone: string): Promise<Row[]> {
  const commit = (await new Git(clone).run("rev-parse", "HEAD")).trim();
  const counts = execute(clone, "git", "grep", "--count", "", commit, "--", ...EXTENSIONS.map((each) => `*.${each}`));
  const lines = [...counts.output.matchAll(/^.*?:(.*):(\d+)$/gm)].reduce(
    (sum, [, path = "", count]) => sum + (languageOf(path) ? Number(count) : 0),
    0,
  );
  const github = await StandIn.start();
  try {
    const { owner, name: repo, git } = github.createRepository({});
    git.borrowObjects(await objectsOf(clone));
    git.archive(commit);
    const auth = github.accounts.issueToken({ kind: "user", login: "reader" });
    const remote = { baseUrl: `${github.origin}/api/v3`, auth, owner, repo };
    return [
      ...(await rowsOf(`${basename(clone)} on GitHub`, lines, { clone, commit, remote })),
      ...(await rowsOf(`${basename(clone)} in git`, lines, { clone, commit })),
    ];
  } finally {
    await github.stop();
  }
}
