import { fstatSync, writeFileSync } from "node:fs";
import { UserError } from "../errors.ts";
import { printable } from "../print/terminal/printable.ts";

export const COULD_NOT_RUN = 2;

/** Resolves once all of it is written. A reader such as `head` may close the pipe early, which is no failure. */
export async function writeOutput(output: string | Uint8Array): Promise<void> {
  try {
    // Node's stream drops what a file on a full disk did not take, and reports nothing.
    if (fstatSync(process.stdout.fd).isFile()) return writeFileSync(process.stdout.fd, output);
    await new Promise<void>((resolve, reject) => {
      process.stdout.write(output, (error) => (error ? reject(error) : resolve()));
    });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== "EPIPE") throw new UserError(`Cannot write the output: ${message}`);
  }
}

export function warn(message: string): void {
  process.stderr.write(`ctorlint: ${message.split("\n").map(printable).join("\n")}\n`);
}
