import { setFlagsFromString } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";
import { Analysis, newOutcome, type Outcome } from "../../analyzers/analyze.ts";
import { isDefined } from "../../analyzers/collections.ts";
import { languageToRead } from "../../analyzers/language.ts";
import { KeptFiles } from "../../analyzers/lookup/kept.ts";
import { RULES } from "../../analyzers/rules/index.ts";
import { loadGrammar } from "../../analyzers/syntax/parser.ts";
import { isEnabled } from "../config/config.ts";
import { wasm } from "../files/assets.ts";
import { askAndWait } from "./mailbox.ts";
import { type Equipment, MAX_TARGETS_OF_A_SMALL_TASK, type Order, type WorkerMessage } from "./protocol.ts";
import { Signpost } from "./signpost.ts";
import { ownThreadId } from "./watchdog.ts";
import { type Ask, WaveSources } from "./waves.ts";

/** More would take the main thread seconds to receive. */
const MAX_CHARACTERS_PER_TARGET = 32_000_000;
/** Enough for a pull request of 50 large files with all that it leads to. */
const MAX_KEPT_WEIGHT = 22_000_000;

// V8's helper threads took half of a review's processor time, most of it to inline code that then ran no faster.
// The flags are set this late because Node loads its own modules more slowly once any has changed.
setFlagsFromString("--max-inlined-bytecode-size-cumulative=100");
setFlagsFromString("--no-parallel-scavenge");
// Code must run ten times as long as usual to be optimized. After Node 20, V8 has a cheaper step between, and no such flag.
if (process.versions.node.startsWith("20.")) setFlagsFromString("--interrupt-budget=700000");
setFlagsFromString("--wasm-tiering-budget=20000000");

const equipment = workerData as Equipment;
const signpost = new Signpost(equipment.signpost);
const threadId = ownThreadId();
const keptFiles = new KeptFiles(MAX_KEPT_WEIGHT);

/** A large task needs the memory itself, and would push out its own first files before they are used again. */
function keptFor(targetCount: number): KeptFiles | undefined {
  if (targetCount <= MAX_TARGETS_OF_A_SMALL_TASK) return keptFiles;
  keptFiles.clear();
  return undefined;
}

function send(message: WorkerMessage): void {
  parentPort?.postMessage(message);
}

const ask: Ask = (question) => askAndWait(equipment.mailbox, () => send(question)) as never;

function finish(target: number, path: string, outcomes: Outcome[]): void {
  const reported = outcomes.flatMap(({ findings, coverage }) => [...findings, ...coverage.gaps]);
  const size = reported.reduce((sum, each) => sum + JSON.stringify(each).length, 0);
  if (size <= MAX_CHARACTERS_PER_TARGET) {
    send({ type: "finished", target, outcomes, size });
    return;
  }
  const refused = newOutcome(path, path);
  refused.coverage.refusal = "has more findings than can be reported";
  send({ type: "finished", target, outcomes: [refused], size: 0 });
}

async function run({ targets, focus, config, purpose, looksAtUsers, tenant }: Order): Promise<void> {
  send({ type: "started", threadId });
  const languages = new Set(targets.map(({ path }) => languageToRead(path)).filter(isDefined));
  for (const language of languages) await loadGrammar(language, wasm);
  const rules = RULES.filter((rule) => rule.severity !== "advice" || isEnabled(rule, config));
  const muted = rules.filter((rule) => !isEnabled(rule, config)).map(({ name }) => name);
  const kept = keptFor(targets.length);
  const sources = new WaveSources(ask, (path) => signpost.pointAt(path), { kept, tenant, looksAtUsers });
  const analysis = new Analysis({ sources, targets, focus, rules, muted, options: config, purpose });
  for (let batch = ask({ type: "batch" }); batch.length > 0; batch = ask({ type: "batch" })) {
    const paths = batch.map((index) => targets[index]?.path ?? "");
    const results = sources.settle(
      paths,
      (path) => analysis.target(path),
      (outcomes) => analysis.withdraw(outcomes),
    );
    for (const [at, index] of batch.entries()) {
      sources.working(paths[at] ?? "");
      finish(index, paths[at] ?? "", results.get(paths[at] ?? "") ?? []);
    }
  }
  signpost.pointAt();
  send({ type: "done" });
}

// A failure is left unhandled: it ends the worker, whose WebAssembly state can no longer be trusted.
parentPort?.on("message", run);
