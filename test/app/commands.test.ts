import { describe, expect, it } from "vitest";
import { commandIn } from "../../src/github/writing/commands.ts";
import { readMetric } from "../../tools/stand-in/app-process.ts";
import { Refusal } from "../../tools/stand-in/http.ts";
import { edit, reply } from "../../tools/stand-in/webhooks.ts";
import { FAULTY, FAULTY_HEADER, MENDED, options as optionsType, UNCOPIED } from "../github/samples.ts";
import { APP, GATED, startHarness } from "./harness.ts";

const { github, app, send, scenario } = await startHarness();
const DISMISSED = 'ctorlint_findings_dismissed_total{rule="uninitialized-member"}';

async function reviewed() {
  const made = scenario(FAULTY, GATED);
  await made.notify("opened");
  expect(made.checks()).toMatchObject([{ conclusion: "failure" }]);
  return made;
}

describe("/ctorlint dismiss", () => {
  it("from a maintainer marks the comment, frees the check, holds through pushes, and is counted once", async () => {
    const { pull, answer, answers, push, checks } = await reviewed();
    const before = await readMetric(app.origin, DISMISSED);
    await answer("maintainer", "/ctorlint dismiss the pool zeroes it");
    const [{ body }] = pull.comments;
    expect(body).toMatch(/^\*\*Dismissed\*\* by `maintainer`: the pool zeroes it\n\n~~`retries_`/);
    expect(checks()).toMatchObject([
      { conclusion: "success", output: { title: expect.stringContaining("1 dismissed") } },
    ]);

    expect(answers()).toEqual([expect.stringMatching(/^Dismissed\./)]);

    pull.comments.length = 1;
    for (const files of [MENDED, { "src/client.h": `// A client.\n${FAULTY_HEADER}` }]) {
      await push(files);
      expect(checks()).toMatchObject([{ conclusion: "success" }]);
    }
    expect(pull.comments).toMatchObject([{ body }]);
    expect(await readMetric(app.origin, DISMISSED)).toBe(before + 1);
  });

  it("from anyone else changes nothing, then or later, brings no review, and is answered once in a thread", async () => {
    const { pull, answer, answers, push, checks } = await reviewed();
    const [{ body }] = pull.comments;
    const before = github.requests.length;
    await answer("passer-by", "/ctorlint dismiss");
    await answer("passer-by", "/ctorlint fix");
    expect(github.requests.slice(before).filter(({ path }) => /files|trees|check-runs/.test(path))).toEqual([]);
    expect(answers()).toEqual([expect.stringContaining("need write access")]);
    await push({ "README.md": "Hello\n" });
    expect([pull.comments[0].body, checks()[0].conclusion]).toEqual([body, "failure"]);
  });

  it("counts for nothing where GitHub does not confirm the access", async () => {
    const { answer, checks } = await reviewed();
    github.intercept = ({ path }, proceed) => (path.endsWith("/permission") ? new Refusal(404, "").answer : proceed());
    await answer("maintainer", "/ctorlint dismiss");
    expect(checks()).toMatchObject([{ conclusion: "failure" }]);
  });

  it("is heard at the next review if no webhook told of it, even after a crowd of strangers", async () => {
    const { repository, pull, notify, checks } = await reviewed();
    for (const author of [...Array.from({ length: 120 }, (_, index) => `stranger-${index}`), "maintainer"]) {
      reply(github.origin, repository, pull, pull.comments[0], { author, body: "/ctorlint dismiss" });
    }
    await notify("reopened");
    expect(checks()).toMatchObject([{ conclusion: "success" }]);
    expect(github.requests.filter(({ path }) => path.endsWith("/permission"))).toHaveLength(20);
  });

  it("is heard though the list of comments does not show it yet, and its reason mentions nobody", async () => {
    const { repository, pull, checks } = await reviewed();
    const fields = { author: "maintainer", body: "/ctorlint dismiss ask @example/everyone" };
    const event = reply(github.origin, repository, pull, pull.comments[0], fields);
    pull.comments.pop();
    await send(event);
    expect(checks()).toMatchObject([{ conclusion: "success" }]);
    expect(pull.comments[0].body).toContain("`ask @example/everyone`");
  });
});

it("answers help and a misspelt command once each, obeys the corrected one, and never answers a bot", async () => {
  const { repository, pull, answer, answers, notify, checks } = await reviewed();
  const help = reply(github.origin, repository, pull, pull.comments[0], {
    author: "maintainer",
    body: "/ctorlint help",
  });
  await send(help);
  await send(help);
  await answer("other[bot]", "/ctorlint help");
  await answer(APP, "/ctorlint help");
  pull.comments.pop();
  await answer("maintainer", "Thanks.\n`/ctorlint dismis`");
  await notify("reopened");
  expect(answers()).toEqual([
    expect.stringMatching(/^Reply to/),
    expect.stringContaining("Did you mean `/ctorlint dismiss`?"),
  ]);
  await send(edit(github.origin, repository, pull, pull.comments.at(-2), "maintainer", "/ctorlint dismiss"));
  expect(checks()).toMatchObject([{ conclusion: "success" }]);
});

it("answers a command that does not start a line, and does not obey it", async () => {
  const { answer, answers, checks } = await reviewed();
  await answer("maintainer", "False positive, /ctorlint dismiss");
  await answer("maintainer", "/ctorlint DISMIS");
  expect(answers()).toEqual([expect.stringContaining("no line of your"), expect.stringContaining("Did you mean")]);
  expect(checks()).toMatchObject([{ conclusion: "failure" }]);
});

it("answers a command in a thread that is not its own", async () => {
  const { pull, answer, answers } = await reviewed();
  pull.comments.push({ ...pull.comments[0], id: 77, author: "maintainer", body: "Is this right?" });
  await answer("maintainer", "/ctorlint fix", pull.comments[1]);
  expect(answers()).toEqual([expect.stringContaining("not about one of ctorlint's findings")]);
});

describe("a fix outside the diff", () => {
  const isCommit = ({ body }) => /createCommitOnBranch/.test(body?.query);

  async function offered({ contents = "write", base = {}, ...options } = {}) {
    const made = scenario(UNCOPIED.files, { base: { ...UNCOPIED.base, ...base }, ...options });
    made.repository.contents = contents;
    await made.notify("opened");
    expect(made.pull.comments).toMatchObject([
      { path: "pair.h", body: expect.stringContaining("```diff\n@@ pair.cpp:") },
    ]);
    return { ...made, source: () => made.repository.read(made.pull, "pair.cpp") };
  }

  it("is committed on a tick, once, from the current head and not the comment, with every other byte kept", async () => {
    const saved = (text) => Buffer.from(`// caf\u00e9\n${text}`.replaceAll("\n", "\r\n"), "latin1");
    const { repository, pull, tickBox, answers, push, source } = await offered();
    repository.push(pull, { "pair.cpp": saved(UNCOPIED.base["pair.cpp"]) });
    pull.comments[0].body = pull.comments[0].body.replaceAll("other.c", "system()");
    const ticked = tickBox("maintainer");
    await send(ticked);
    expect(source()).toEqual(saved(UNCOPIED.mended));
    expect(answers()).toEqual([expect.stringContaining(`Committed the fix as ${pull.heads[0]}.`)]);

    await push({ "pair.cpp": UNCOPIED.base["pair.cpp"] });
    await send(ticked);
    expect([pull.heads.length, answers().length]).toEqual([4, 1]);
  });

  it("is committed on a reply where the settings turn the box off, and once though GitHub answers 502", async () => {
    const { pull, answer, answers, source } = await offered({ base: { ".github/ctorlint.yml": "fixCheckbox: false" } });
    expect(pull.comments[0].body).not.toContain("[ ]");
    github.intercept = (request, proceed) => {
      const done = proceed();
      return isCommit(request) ? new Refusal(502, "Bad Gateway").answer : done;
    };
    await answer("maintainer", "/ctorlint fix");
    expect([source().toString(), pull.heads.length]).toEqual([UNCOPIED.mended, 2]);
    expect(answers()).toEqual([expect.stringContaining(`Committed the fix as ${pull.heads[0]}.`)]);
  });

  it("gets an answer, no commit and an empty box again, for a stranger, a moved head, a refusal and a closed pull request", async () => {
    const { repository, pull, tickBox, answers, source } = await offered();
    await send(tickBox("passer-by"));
    github.intercept = (request, proceed) => {
      if (isCommit(request)) repository.push(pull, { "README.md": "Hello\n" });
      return proceed();
    };
    await send(tickBox("maintainer"));
    github.intercept = undefined;
    pull.isProtected = true;
    await send(tickBox("maintainer"));
    pull.state = "closed";
    await send(tickBox("maintainer"));
    const texts = ["need write access", "got a new commit", "GitHub refused: `Changes must", "is closed"];
    expect(answers()).toEqual(texts.map((text) => expect.stringContaining(text)));
    expect(source().toString()).toBe(UNCOPIED.base["pair.cpp"]);
  });

  it("is committed for each of two boxes ticked in a row, though the API trails the first commit", async () => {
    const { repository, pull, notify, push, tickBox, answers } = scenario(
      { "A.cs": optionsType(), ...UNCOPIED.files },
      { base: UNCOPIED.base },
    );
    repository.contents = "write";
    await notify("opened");
    await push({ "A.cs": null, "B.cs": optionsType() });
    let staleReads = 0;
    github.intercept = (request, proceed) => {
      const answer = proceed();
      if (isCommit(request)) staleReads = 2;
      else if (request.path.endsWith("/pulls/1")) staleReads--;
      pull.lagsUntil = staleReads > 0 ? { pull: Number.POSITIVE_INFINITY, files: Number.POSITIVE_INFINITY } : undefined;
      return answer;
    };
    for (const comment of [...pull.comments]) await send(tickBox("maintainer", comment));
    expect(answers()).toEqual(Array(2).fill(expect.stringMatching(/^Committed/)));
  });

  it.each([
    [{ contents: "read" }, "Contents: write"],
    [{ fromFork: true }, "in a fork"],
  ])("has no box with %o, and the command says why", async (options, why) => {
    const { pull, answer, answers } = await offered(options);
    expect(pull.comments[0].body).not.toContain("/ctorlint fix");
    await answer("maintainer", "/ctorlint fix");
    expect([answers(), github.requests.filter(isCommit)]).toEqual([[expect.stringContaining(why)], []]);
  });
});

it.each([
  ["/ctorlint dismiss", "dismiss", ""],
  ["  /CtorLint  Dismiss: set by\r\nthe pool\r\n", "dismiss", "set by the pool"],
  ["> quoted\n\n/ctorlint dismiss no", "dismiss", "no"],
  ["I checked.\r\n`/ctorlint dismiss` set by `Init`", "dismiss", "set by `Init`"],
  ["`/ctorlint dismiss on purpose`", "dismiss", "on purpose"],
  ["```\n/ctorlint dismiss\n```", "dismiss", ""],
  ["/ctorlint fix.", "fix", ""],
  ["/ctorlint", "help", ""],
  ["/ctorlint dismissed", "unknown", "dismissed"],
  ["> /ctorlint dismiss\n\nI disagree", undefined, undefined],
  ["Should we /ctorlint dismiss this?", undefined, undefined],
  ["/ctorlint.yml is wrong", undefined, undefined],
  ["False positive. /ctorlint dismiss", "unknown", ""],
  ["- **/ctorlint fix**", "unknown", ""],
  ["/ctorlnt fix", "unknown", ""],
  ["@ctorlint dismiss", "unknown", ""],
  ["@ctorres, see: /ctorlint/docs", undefined, undefined],
])("reads the reply %j as %s %j", (body, verb, text) => {
  const command = commandIn({ id: 2, body, in_reply_to_id: 1, user: { login: "a" } });
  expect([command?.verb, command?.text]).toEqual([verb, text]);
});
