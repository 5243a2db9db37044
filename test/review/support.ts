import { afterAll, onTestFinished } from "vitest";
import { DEFAULT_CONFIG } from "../../src/config/config.ts";
import { checkFiles, reviewChange } from "../../src/review/review.ts";
import { AnalysisPool } from "../../src/workers/pool.ts";
import { GitStore } from "../../tools/stand-in/git.ts";

export const GOOD = "struct Pool {\n  int size_;\n  Pool(int size) : size_(size) {}\n};\n";
export const BAD = GOOD.replace("(size)", "(size_)");

export function inMemory(files) {
  return {
    paths: async () => Object.keys(files),
    read: async (path) => (path in files ? Buffer.from(files[path]) : undefined),
  };
}

/** Records which files are read together, as one request would fetch them. */
export function remote(files) {
  const local = inMemory(files);
  const waves = [];
  const fetched = new Set();
  let wave: Promise<void> | undefined;
  async function read(path) {
    if (!(path in files)) return undefined;
    wave ??= new Promise((resolve) => {
      waves.push([]);
      setImmediate(() => {
        wave = undefined;
        resolve();
      });
    });
    waves.at(-1).push(path);
    await wave;
    fetched.add(path);
    return local.read(path);
  }
  return { ...local, read, waves, isRemote: async (path) => path in files && !fetched.has(path) };
}

/** A change as GitHub would list it. `null` deletes a file. */
export function changeOf(before, edits) {
  const git = new GitStore();
  onTestFinished(() => git.remove());
  const base = git.commit(undefined, before);
  const files = git.diff(base, git.commit(base, edits)).map(({ filename, previous_filename, status, patch }) => ({
    path: filename,
    previousPath: previous_filename,
    status: ["added", "removed"].includes(status) ? status : "modified",
    patch,
  }));
  const after = Object.fromEntries(Object.entries({ ...before, ...edits }).filter(([, content]) => content !== null));
  return { files, head: inMemory(after), readBase: inMemory(before).read };
}

/** The pipeline, on one thread that a test file shares. */
export function pipeline() {
  const pool = new AnalysisPool(1);
  afterAll(() => pool.close());
  return {
    pool,
    review: (before, edits, settings = {}) =>
      reviewChange(changeOf(before, edits), { ...DEFAULT_CONFIG, ...settings }, pool),
    check: (files, settings = {}) =>
      checkFiles(inMemory(files), Object.keys(files), { ...DEFAULT_CONFIG, ...settings }, pool),
  };
}

export const placesOf = ({ findings }) => findings.map(({ path, line }) => `${path}:${line}`);
