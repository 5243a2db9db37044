/** Takes one second look, and prints what it cost. */
import { Octokit } from "@octokit/rest";
import { Git } from "../../src/git/git.ts";
import { ObjectReader } from "../../src/git/objects.ts";
import { createBlobCache } from "../../src/github/reading/blobs.ts";
import { commitReader } from "../../src/github/reading/commits.ts";
import { Texts } from "../../src/review/texts.ts";
import { processorMs } from "./timing.ts";

export interface Look {
  clone: string;
  commit: string;
  remote?: { baseUrl: string; auth: string; owner: string; repo: string };
}

export interface Looked {
  seconds: number;
  megabytes: number;
  files: number;
}

const NAMES = ["Options", "Result", "Node", "Buffer", "Context"];

const { clone, commit, remote }: Look = JSON.parse(process.argv[2] ?? "");
const objects = new ObjectReader(new Git(clone));
const texts = new Texts(
  remote ? commitReader(new Octokit(remote), remote, createBlobCache(), "")(commit) : objects.snapshot(commit),
);
// A review has listed the tree before it has a candidate.
await texts.paths();
const kilobytesBefore = process.memoryUsage.rss() / 1024;
const ms = await processorMs(() => Promise.all(NAMES.map((name) => texts.naming(name))));
objects.close();
const files = (await texts.words())?.size;
if (!files) throw new Error("The second look saw nothing");
const megabytes = (process.resourceUsage().maxRSS - kilobytesBefore) / 1024;
console.log(JSON.stringify({ seconds: ms / 1000, megabytes, files } satisfies Looked));
