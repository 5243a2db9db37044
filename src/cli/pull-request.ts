import { readConfigFile } from "../config/local.ts";
import { UserError } from "../errors.ts";
import { type Options, overridesOf } from "./options.ts";
import { withPool } from "./pool.ts";
import { report } from "./report.ts";
import { warn } from "./streams.ts";

const MAY_NOT_WRITE = "GITHUB_TOKEN may not write to this pull request";

export function pullRequest(url: string, options: Options & { post?: boolean; orAnnotate?: boolean }): Promise<void> {
  const { post = false, orAnnotate } = options;
  if (orAnnotate && !post) throw new UserError("--or-annotate goes with --post.");
  if (post && options.rule)
    throw new UserError("A posted review speaks for every rule, so --post cannot go with --rule.");
  return withPool(async (pool) => {
    const { reviewPullRequestUrl } = await import("../github/by-url.ts");
    const config = options.config === undefined ? undefined : await readConfigFile(options.config);
    const adjust = await overridesOf(options);
    const review = await reviewPullRequestUrl(url, { post, config, adjust, pool, env: process.env });
    if (review.posting !== "forbidden") return report(review, undefined, options);
    if (!orAnnotate) throw new UserError(`${MAY_NOT_WRITE}.`);
    warn(`${MAY_NOT_WRITE}, so the findings are printed as annotations.`);
    return report(review, undefined, { ...options, format: "github" });
  });
}
