/** Made-up extremes: a repository that GitHub cannot list in one answer, and the largest pull request that it lists. */
import { COST_HEADING, costRow, Network } from "./network.ts";
import { cppClass, manyTexts } from "./synthetic.ts";

const FILES = 100_000;
const TOP_FOLDERS = 20;
const CHANGED = 30;
/** About as many as fit in GitHub's 7 MB. */
const ENTRIES_IN_AN_ANSWER = 28_000;

function pathOf(index: number): string {
  return `part${index % TOP_FOLDERS}/module${index % 1000}/type${index}.h`;
}

/** Each class derives from one in another folder, and that from a third. */
function header(index: number, members: number): string {
  const base = index >> 4;
  if (base === 0) return `class Type${index} {};\n`;
  const declaration = cppClass(`Type${index}`, members).replace(" {", ` : public Type${base} {`);
  return `#include "type${base}.h"\n${declaration}`;
}

export async function largeRepository({ delay }: { delay: number }): Promise<void> {
  const network = await Network.start(delay);
  try {
    const files = Array.from({ length: FILES }, (_, index) => [
      pathOf(index),
      index < FILES / 16 ? header(index, 1) : "",
    ]);
    const repository = network.github.createRepository(Object.fromEntries(files));
    repository.treeLimit = ENTRIES_IN_AN_ANSWER;
    const changed = Array.from({ length: CHANGED }, (_, index) => FILES - 1 - index * 1237);
    const pull = repository.openPull(Object.fromEntries(changed.map((index) => [pathOf(index), header(index, 10)])));
    const { result } = await network.byCommand(repository, pull);
    if (result?.findings.length !== CHANGED) throw new Error(`${result?.findings.length} findings in ${CHANGED} files`);
    const cost = await network.byApp(repository, pull, "opened");
    console.log(COST_HEADING);
    console.log(costRow(`${CHANGED} files among 100,000`, "First", cost));
    console.log(`\nThe App ends with ${(await network.appMegabytes()).toFixed(0)} MB.`);
  } finally {
    await network.stop();
  }
}

export async function largePull({ delay }: { delay: number }): Promise<void> {
  const network = await Network.start(delay);
  let megabytes = 0;
  const watch = setInterval(async () => {
    megabytes = Math.max(megabytes, await network.appMegabytes().catch(() => 0));
  }, 500);
  try {
    const repository = network.github.createRepository({});
    const pull = repository.openPull(Object.fromEntries(manyTexts(3000)));
    repository.filesOf(pull);
    const { inARow, requests, seconds, cpuSeconds = 0 } = await network.byApp(repository, pull, "opened");
    console.log(`3,000 added files: ${repository.checksOn(pull)[0]?.output?.title}`);
    console.log(`${requests} requests, ${inARow} in a row, ${seconds.toFixed(0)} s, CPU ${cpuSeconds.toFixed(0)} s.`);
    console.log(`The App's memory reached ${megabytes.toFixed(0)} MB.`);
  } finally {
    clearInterval(watch);
    await network.stop();
  }
}
