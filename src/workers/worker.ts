import { parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import { analyzeEach } from "../../analyzers/analyze.ts";
import { isDefined } from "../../analyzers/collections.ts";
import { languageOf } from "../../analyzers/language.ts";
import type { Sources } from "../../analyzers/lookup/files.ts";
import { RULES } from "../../analyzers/rules/index.ts";
import { loadGrammar } from "../../analyzers/syntax/parser.ts";
import { isEnabled } from "../config/config.ts";
import { wasm } from "../files/assets.ts";
import type { Question, Task, WorkerMessage, WorkerSetup } from "./protocol.ts";

const { answers, signal } = workerData as WorkerSetup;

function send(message: WorkerMessage): void {
  parentPort?.postMessage(message);
}

function ask<Answer>(question: Question): Answer {
  Atomics.store(signal, 0, 0);
  send(question);
  // The notice of the previous answer can come late, so waking up does not mean that this one is there.
  while (Atomics.load(signal, 0) === 0) Atomics.wait(signal, 0, 0);
  return receiveMessageOnPort(answers)?.message as Answer;
}

const sources: Sources = {
  paths: () => ask({ type: "paths" }),
  read: (path) => ask({ type: "read", path }),
  working: (path) => send({ type: "working", path }),
};

async function run({ targets, focus, config, takesInventory }: Task): Promise<void> {
  const languages = new Set(targets.map(({ path }) => languageOf(path)).filter(isDefined));
  for (const language of languages) await loadGrammar(language, wasm);
  // A default rule runs even when it is off: the mistakes that it explains must not surface under another name.
  const rules = RULES.filter((rule) => rule.severity !== "advice" || isEnabled(rule, config));
  for (const outcome of analyzeEach({ sources, targets, focus, rules, options: config, takesInventory }))
    send({ type: "outcome", outcome });
  send({ type: "done" });
}

// A failure is left unhandled: it ends the worker, whose WebAssembly state can no longer be trusted.
parentPort?.on("message", run);
