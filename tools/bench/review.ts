import { Language as Grammar, Parser } from "web-tree-sitter";
import { languageOf } from "../../analyzers/language.ts";
import { DEFAULT_CONFIG } from "../../src/config/config.ts";
import { wasm } from "../../src/files/assets.ts";
import { changedFiles } from "../../src/git/diff.ts";
import { Git } from "../../src/git/git.ts";
import { openLocalChange } from "../../src/git/local-change.ts";
import { findRepository } from "../../src/git/repository.ts";
import type { Change, Content } from "../../src/review/change.ts";
import { reviewChange } from "../../src/review/review.ts";
import type { AnalysisPool } from "../../src/workers/pool.ts";
import { unseen } from "./synthetic.ts";
import { execute, pair, processorMs, type Row, ratio } from "./timing.ts";

const FILES = 20;
const CLANG_TIDY_CHECKS =
  "-*,cppcoreguidelines-pro-type-member-init,bugprone-use-after-move,bugprone-copy-constructor-init,bugprone-undelegated-constructor";

export interface Sample {
  change: Change;
  /** Every file that a review of it reads. */
  read: Map<string, Content>;
}

/** A real pull request: the latest history of the checkout, as far back as 20 changed C++ files. It is held in memory. */
export async function samplePullRequest(checkout: string, pool: AnalysisPool): Promise<Sample> {
  const isWanted = ({ path, status }: Change["files"][number]): boolean =>
    status !== "removed" && languageOf(path) === "cpp";
  let back = 1;
  while ((await changedFiles(new Git(checkout), `HEAD~${back}`, "HEAD")).filter(isWanted).length < FILES) back++;
  const local = await openLocalChange(await findRepository(checkout), { base: `HEAD~${back}`, head: "HEAD" });
  const [paths, read] = [await local.head.paths(), new Map<string, Content>()];
  const remembering = async (path: string): Promise<Content> => {
    if (!read.has(path)) read.set(path, await local.head.read(path));
    return read.get(path);
  };
  const change = {
    ...local,
    files: local.files.filter(isWanted).slice(0, FILES),
    head: { paths: async () => paths, read: remembering },
  };
  await reviewChange(change, DEFAULT_CONFIG, pool).finally(local.close);
  return { change, read };
}

export async function warmReview(checkout: string, { change, read }: Sample, pool: AnalysisPool): Promise<Row[]> {
  await Parser.init();
  const parser = new Parser().setLanguage(await Grammar.load(wasm.grammar("cpp")));
  const texts = [...read].flatMap(([path, bytes]) =>
    languageOf(path) && bytes instanceof Uint8Array ? Buffer.from(bytes).toString() : [],
  );
  const parseAll = (): void => {
    for (const text of texts) parser.parse(text)?.delete();
  };
  const [review, parse] = await pair(
    () => processorMs(() => reviewChange(unseen(change), DEFAULT_CONFIG, pool)),
    () => processorMs(parseAll),
    15,
    10,
  );
  const sources = change.files.map(({ path }) => path);
  const flags = ["-xc++", "-std=c++17", "-I.", "-Iinclude", ...(process.env.CXXFLAGS?.split(" ") ?? [])];
  const tidy = execute(
    checkout,
    "clang-tidy",
    `--checks=${CLANG_TIDY_CHECKS}`,
    "--quiet",
    ...sources,
    "--",
    ...flags,
  ).ms;
  return [
    ratio(`Warm review / bare parse of the ${texts.length} files that it reads`, [review, parse], 2),
    ratio(`Warm review / clang-tidy on the ${FILES} files`, [review, tidy], 1 / 50),
  ];
}
