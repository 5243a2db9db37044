import { execFile } from "node:child_process";
import { UserError } from "../errors.ts";

const MAX_OUTPUT_BYTES = 500 * 1024 * 1024;

export class GitError extends UserError {}

/** Runs git in one folder. */
export class Git {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  run(...args: string[]): Promise<string> {
    const options = { cwd: this.folder, maxBuffer: MAX_OUTPUT_BYTES, env: { ...process.env, GIT_OPTIONAL_LOCKS: "0" } };
    return new Promise((resolve, reject) => {
      execFile("git", args, options, (error, stdout, stderr) => {
        if (!error) resolve(stdout);
        else if (error.code === "ENOENT") reject(new UserError("git is not installed, or is not on the PATH"));
        else reject(new GitError(stderr.trim().replace(/^fatal: /, "") || error.message));
      });
    });
  }

  /** The first line of the output, or nothing where git fails. */
  async tryLine(...args: string[]): Promise<string | undefined> {
    try {
      return (await this.run(...args)).split("\n")[0];
    } catch (error) {
      if (error instanceof GitError) return undefined;
      throw error;
    }
  }

  /** The records of a command that was given `-z`. */
  async list(...args: string[]): Promise<string[]> {
    return (await this.run(...args)).split("\0").slice(0, -1);
  }

  commit(ref: string): Promise<string | undefined> {
    return this.tryLine("rev-parse", "--verify", "--quiet", "--end-of-options", `${ref}^{commit}`);
  }
}
