/** The second half of a fault run: maintainers ask for fixes, and each must bring one commit and one answer. */
import type { Pull, Repository } from "../stand-in/repository.ts";
import { pullRequestEvent, reply, type Webhook } from "../stand-in/webhooks.ts";

export class FixRequest {
  private readonly origin: string;
  private readonly repository: Repository;
  private readonly pull: Pull;
  private readonly headsBefore: number;
  private headsTold: number;

  constructor(origin: string, repository: Repository, pull: Pull) {
    this.origin = origin;
    this.repository = repository;
    this.pull = pull;
    this.headsBefore = pull.heads.length;
    this.headsTold = pull.heads.length;
  }

  /** The same delivery twice. */
  ask(): Webhook[] {
    const comment = this.pull.comments.find(({ path }) => path.endsWith(".cs"));
    const fields = { author: "maintainer", body: "/ctorlint fix" };
    return comment ? Array(2).fill(reply(this.origin, this.repository, this.pull, comment, fields)) : [];
  }

  /** The event for a commit that the App has made since the last call. */
  newPush(): Webhook | undefined {
    if (this.headsTold === this.pull.heads.length) return undefined;
    this.headsTold = this.pull.heads.length;
    return pullRequestEvent(this.origin, this.repository, this.pull, "synchronize");
  }

  get isDone(): boolean {
    return this.pull.heads.length > this.headsBefore && Boolean(this.repository.checksOn(this.pull)[0]?.conclusion);
  }

  problems(): string[] {
    const { heads, comments, number } = this.pull;
    const firstLines = comments.filter(({ path }) => path.endsWith(".cs")).map(({ body }) => body.split("\n")[0]);
    const actual = JSON.stringify([heads.length - this.headsBefore, ...firstLines]);
    const expected = [1, `**Fixed** in ${heads[0]}.`, "/ctorlint fix", `Committed the fix as ${heads[0]}.`];
    return actual === JSON.stringify(expected) ? [] : [`${this.repository.name}#${number} after a fix: ${actual}`];
  }
}
