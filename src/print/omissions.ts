import type { Result } from "../review/result.ts";

export interface Omission {
  path: string;
  line?: number;
  /** Names the place too. */
  text: string;
}

/** Every file, type and constructor that was not analysed. */
export function omissionsOf({
  skipped,
  gaps,
  unreadContext,
}: Pick<Result, "skipped" | "gaps" | "unreadContext">): Omission[] {
  return [
    ...skipped.map(({ path, reason }) => ({ path, text: `Not analysed: ${path}: ${reason}` })),
    ...gaps.map(({ path, line, name, reason }) => ({
      path,
      line,
      text: `Not analysed: ${name} at ${path}:${line}: ${reason}`,
    })),
    ...unreadContext.map(({ path, reason }) => ({ path, text: `Not analysed: ${path}, a related file: ${reason}` })),
  ];
}
