/** Takes the plan through random lives of a pull request, against a model of the code and of GitHub. */
import fc from "fast-check";
import { expect, it } from "vitest";
import { DEFAULT_CONFIG } from "../../../src/config/config.ts";
import { examine } from "../../../src/github/writing/fates.ts";
import { dismissalsIn, openCommands, withDismissals } from "../../../src/github/writing/plan/orders.ts";
import { planWrites } from "../../../src/github/writing/plan/plan.ts";
import { receiptFor, showsAll } from "../../../src/github/writing/receipts.ts";
import { parseAnswerMarker, parseMarker } from "../../../src/print/markdown/marker.ts";
import { headlinesOf } from "../../../src/print/markdown/posted-comment.ts";
import { placed, reviewOf } from "../samples.ts";
import { conversationOf, situationOf } from "./situation.ts";

/** Each folder holds a type `Options`. Its members `a` and `b` stand on one line. */
const FOLDERS = ["client", "server"];
const LINES = { a: 2, b: 2, c: 3 };
const MEMBERS = Object.keys(LINES);
const NEW_FILE = { name: 0, shift: 0, faults: [], silenced: [], isBroken: false };
const PATCH = `@@ -0,0 +1,9 @@\n${"+x\n".repeat(9)}`;

const pathOf = (folder, { name }) => `${folder}/Options${name}.cs`;
const filesOf = (tree) => Object.entries(tree).map(([folder, file]) => ({ ...file, path: pathOf(folder, file) }));
const toggled = (list, item) => (list.includes(item) ? list.filter((each) => each !== item) : [...list, item].sort());

function findingsIn({ path, shift, faults }) {
  return faults.map((member, index) => {
    const line = LINES[member] + shift;
    const part = {
      path,
      startLine: line,
      endLine: line,
      replaced: ["int a, b, c;"],
      replacement: "int a, b, c;".replace(member, `${member} = 0`),
    };
    return placed({
      fingerprint: `${path}:${member}`,
      key: member,
      owner: "Options",
      message: `${member} in ${path}`,
      path,
      line,
      anchor: { first: line, last: line },
      fix: { condition: undefined, parts: [part] },
      suggestible: !faults.slice(0, index).some((other) => LINES[other] === LINES[member]),
    });
  });
}

function reviewOfPaths(tree, paths) {
  const read = filesOf(tree).filter(({ path, isBroken }) => paths.includes(path) && !isBroken);
  const made = (isSilenced) =>
    read.flatMap((file) =>
      findingsIn({ ...file, faults: file.faults.filter((member) => file.silenced.includes(member) === isSilenced) }),
    );
  const skipped = paths
    .filter((path) => !read.some((file) => file.path === path))
    .map((path) => ({ path, reason: "" }));
  return reviewOf({ findings: made(false), unreported: made(true), skipped });
}

class Life {
  trees = [{}];
  head = 0;
  comments = [];
  answers = [];
  commands = [];
  /** What the list of comments shows while it lags. */
  stale = undefined;
  receipt = undefined;

  get tree() {
    return this.trees[this.head];
  }

  get open() {
    return this.comments.filter(({ body }) => parseMarker(body).state === "open");
  }

  moveTo(head) {
    const [before, after] = [filesOf(this.tree), filesOf(this.trees[head])];
    for (const comment of this.comments.filter(({ rows }) => rows)) {
      const [old, now] = [before, after].map((files) => files.find(({ path }) => path === comment.path));
      const line = old && now && comment.rows.last + now.shift - old.shift;
      comment.rows = line ? { first: line, last: line } : undefined;
    }
    this.head = head;
  }

  act({ kind, folder, member, pick }) {
    const file = this.tree[folder] ?? NEW_FILE;
    const target = this.open[pick % this.open.length];
    const edits = {
      fault: { faults: toggled(file.faults, member) },
      silence: { silenced: toggled(file.silenced, member) },
      rename: { name: (file.name + 1) % 3 },
      "rename and mend": { name: (file.name + 1) % 3, faults: [] },
      shift: { shift: pick % 3 },
      break: { isBroken: !file.isBroken },
    };
    const { [folder]: _, ...others } = this.tree;
    if (kind === "revert") this.moveTo(pick % this.trees.length);
    else if (kind !== "dismiss")
      this.push(kind === "delete" ? others : { ...others, [folder]: { ...file, ...edits[kind] } });
    else if (target)
      this.commands.push({
        id: `${this.commands.length}-dismiss`,
        commentId: target.id,
        login: "maintainer",
        verb: "dismiss",
        text: "",
      });
  }

  push(tree) {
    this.moveTo(this.trees.push(tree) - 1);
  }

  list() {
    const own = this.comments.map((comment) => ({ ...comment, ...parseMarker(comment.body) }));
    return structuredClone(conversationOf(own, { answers: this.answers, commands: this.commands }));
  }

  async plan(conversation) {
    const files = filesOf(this.tree).map(({ path }) => ({ path, status: "added", patch: PATCH }));
    const has = (wanted) => files.some(({ path }) => path === wanted);
    const analysis = {
      config: DEFAULT_CONFIG,
      files,
      hasAllFiles: true,
      review: reviewOfPaths(
        this.tree,
        files.map(({ path }) => path),
      ),
      head: { read: async (path) => (has(path) ? new Uint8Array(1) : undefined) },
      linesOf: async (path) => (has(path) ? ["class Options"] : []),
      checkAt: async (commit, paths) => reviewOfPaths(this.trees[commit], paths),
    };
    const pull = { number: 1, headSha: String(this.head), repositoryUrl: "" };
    const { access } = situationOf({});
    const commands = openCommands(conversation, []);
    const comments = withDismissals(conversation.own, dismissalsIn(conversation, commands, access));
    const reviewed = await examine(comments, analysis, pull.headSha);
    const threads = new Map(
      this.comments.map(({ nodeId, isResolved }) => [nodeId, { id: nodeId, isResolved, isResolvedByUs: isResolved }]),
    );
    return planWrites(situationOf({ pull, conversation, commands, threads, reviewed }));
  }

  /** Gives the bodies that it wrote. */
  write(write) {
    if (write.kind === "review") {
      for (const { path, rows, body } of write.comments) {
        const id = this.comments.length;
        this.comments.push({ id, nodeId: `n${id}`, path, rows, body, commit: String(this.head), isResolved: false });
      }
      return write.comments.map(({ body }) => body);
    }
    if (write.kind === "edit") this.comments[write.comment.id].body = write.body;
    else if (write.kind === "answer") this.answers.push({ ...write, ...parseAnswerMarker(write.body) });
    else this.comments.find(({ nodeId }) => nodeId === write.threadId).isResolved = write.kind === "resolve";
    return write.body ?? [];
  }

  /** As the App does, it waits for a list that lacks what its receipt names, and after a crash. `isImpatient` does not. */
  async review({ crashAfter, lags, isImpatient }) {
    if (this.stale && !isImpatient && (this.receipt === "lost" || !showsAll(this.stale, this.receipt)))
      this.stale = undefined;
    const seen = this.stale ?? this.list();
    const plan = await this.plan(seen);
    const bodies = plan.writes.slice(0, crashAfter).flatMap((write) => this.write(write));
    this.receipt = crashAfter === undefined ? receiptFor(bodies, 0) : "lost";
    this.stale = lags ? seen : undefined;
    return plan;
  }
}

const KINDS = [
  "fault",
  "fault",
  "fault",
  "fault",
  "silence",
  "rename",
  "rename and mend",
  "shift",
  "break",
  "delete",
  "revert",
  "dismiss",
];
const stepOf = (isImpatient) =>
  fc.record({
    actions: fc.array(
      fc.record({
        kind: fc.constantFrom(...KINDS),
        folder: fc.constantFrom(...FOLDERS),
        member: fc.constantFrom(...MEMBERS),
        pick: fc.nat(30),
      }),
      { minLength: 1, maxLength: 3 },
    ),
    crashAfter: fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, fc.nat(3)),
    lags: fc.boolean(),
    isImpatient,
  });
const historyOf = (isImpatient) => fc.array(stepOf(isImpatient), { minLength: 2, maxLength: 14, size: "max" });
const OPTIONS = { seed: 20, numRuns: 300 };

async function expectOrderInTheEnd(life: Life) {
  life.push(
    Object.fromEntries(Object.entries(life.tree).map(([folder, file]) => [folder, { ...file, isBroken: false }])),
  );
  life.stale = undefined;
  const { outcomes } = await life.review({});
  const dismissed = outcomes.dismissed.map(({ finding }) => finding.message);
  const faults = reviewOfPaths(
    life.tree,
    filesOf(life.tree).map(({ path }) => path),
  ).findings.map(({ message }) => message);
  const said = life.open.map(({ body }) => headlinesOf(body));
  expect(said.flat().sort()).toEqual(faults.filter((fault) => !dismissed.includes(fault)).sort());
  expect(life.open.filter(({ isResolved }) => isResolved)).toEqual([]);
  // Each suggestion stands on the line that it is for.
  for (const { body, rows, path } of life.open.filter((comment) => comment.body.includes("```suggestion"))) {
    const [member, , faultPath] = headlinesOf(body)[0].split(" ");
    expect([faultPath, rows?.last]).toEqual([path, LINES[member] + life.tree[path.split("/")[0]].shift]);
  }
  expect((await life.review({})).writes).toEqual([]);
}

it("never doubles a comment or an answer, and ends with one open comment for each open finding and no other", async () => {
  const property = fc.asyncProperty(historyOf(fc.constant(false)), async (history) => {
    const life = new Life();
    for (const step of history) {
      for (const action of step.actions) life.act(action);
      const { writes } = await life.review(step);
      const posted = writes.flatMap(({ comments = [] }) => comments.flatMap(({ body }) => headlinesOf(body)));
      const said = life.open.flatMap(({ body }) => headlinesOf(body));
      if (step.crashAfter === undefined)
        for (const headline of posted) expect(said.filter((each) => each === headline)).toHaveLength(1);
    }
    await expectOrderInTheEnd(life);
    expect(new Set(life.answers.map(({ commandId }) => commandId)).size).toBe(life.answers.length);
  });
  await fc.assert(property, OPTIONS);
});

it("ends in the same order where the list lagged for longer than the App waits", async () => {
  const property = fc.asyncProperty(historyOf(fc.boolean()), async (history) => {
    const life = new Life();
    for (const step of history) {
      for (const action of step.actions) life.act(action);
      await life.review(step);
    }
    await expectOrderInTheEnd(life);
  });
  await fc.assert(property, OPTIONS);
});
