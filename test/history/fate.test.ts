import { afterAll, describe, expect, it } from "vitest";
import { DEFAULT_CONFIG } from "../../src/config/config.ts";
import { Git } from "../../src/git/git.ts";
import { Follower } from "../../src/history/fate.ts";
import { Past } from "../../src/history/past.ts";
import { reviewChange } from "../../src/review/review.ts";
import { AnalysisPool } from "../../src/workers/pool.ts";
import { repository } from "../support/workspace.ts";

const pool = new AnalysisPool(1);
afterAll(() => pool.close());

const header = (name, member = "int count_;") =>
  `class ${name} {\n public:\n  ${name}(int size);\n  int next() { return ++count_ + size_; }\n private:\n  int size_;\n  ${member}\n};\n`;
const source = (name, list = "size_(size)") => `#include "${name}.h"\n${name}::${name}(int size)\n    : ${list} {}\n`;
const both = (name) => ({ [`${name}.h`]: header(name), [`${name}.cpp`]: source(name) });
const mended = (name) => source(name, "size_(size), count_(0)");
const filler = Array.from({ length: 40 }, (_, index) => `int f${index}();\n`).join("");

describe("the fate of a candidate", () => {
  it("is told through renames, merges, sweeps and new signatures", async () => {
    const names = ["Stands", "Mended", "Swept", "Gone", "Moved", "Merged", "Silenced", "Widened", "Broken"];
    const repo = repository({ "start.h": "int start();\n" });
    const commit = (files) => {
      repo.commit(files);
      return repo.git("rev-parse", "HEAD").trim();
    };
    const origin = commit(Object.assign({}, ...names.map(both)));
    repo.git("checkout", "-q", "-b", "side");
    const onBranch = commit({ "Merged.cpp": mended("Merged") });
    commit({ "side.h": filler });
    repo.git("checkout", "-q", "topic");
    commit({ "Stands.cpp": `// Counts.\n${source("Stands")}` });
    const small = commit({ "Mended.cpp": mended("Mended") });
    const large = commit({ "Swept.cpp": mended("Swept"), "more.h": filler });
    const removal = commit({ "Gone.h": null, "Gone.cpp": null });
    commit({ "Moved.h": null, "Moved.cpp": null, "lib/Moved.h": header("Moved"), "lib/Moved.cpp": source("Moved") });
    repo.git("merge", "-q", "side", "-m", "merge");
    const afterMove = commit({ "lib/Moved.h": header("Moved", "int count_ = 0;") });
    commit({ "Silenced.h": header("Silenced", "int count_; // ctorlint-ignore: uninitialized-member") });
    commit(
      Object.fromEntries(
        Object.entries(both("Widened")).map(([path, text]) => [path, text.replace("(int size", "(long size")]),
      ),
    );
    const horizon = commit({ "Broken.h": `/* ${header("Broken")}` });

    const past = new Past(new Git(repo.root));
    const { candidates } = await reviewChange(await past.change(origin), DEFAULT_CONFIG, pool);
    const fates = await new Follower(past, DEFAULT_CONFIG, pool).fatesOf(candidates, origin, horizon);
    past.close();
    expect(Object.fromEntries(candidates.map(({ owner }, index) => [owner, fates[index]]))).toEqual({
      Stands: { kind: "stands" },
      Mended: { kind: "mended", in: small },
      Swept: { kind: "swept", in: large },
      Gone: { kind: "gone", in: removal },
      Moved: { kind: "mended", in: afterMove },
      Merged: { kind: "mended", in: onBranch },
      Silenced: { kind: "stands" },
      Widened: { kind: "stands" },
      Broken: { kind: "unknown" },
    });
  });

  it("is told for a candidate that only its change shows", async () => {
    const limits = (value) => ({ "Limits.cs": `class Limits {\n  public int Tries { get; set; }${value}\n}\n` });
    const repo = repository(limits(" = 3;"));
    repo.commit(limits(""));
    repo.commit(limits(" = 5;"));
    const [horizon, origin] = repo.git("rev-list", "HEAD").split("\n");
    const past = new Past(new Git(repo.root));
    const { candidates } = await reviewChange(await past.change(origin), DEFAULT_CONFIG, pool);
    const fates = await new Follower(past, DEFAULT_CONFIG, pool).fatesOf(candidates, origin, horizon);
    past.close();
    expect(fates).toEqual([{ kind: "mended", in: horizon }]);
  });
});
