import { readFileSync } from "node:fs";
import { join } from "node:path";
import { groupBy } from "../../analyzers/collections.ts";
import type { FileFix } from "../../analyzers/text/edits.ts";
import { applyFixes } from "../files/apply-fixes.ts";
import { causeOf, overwrite } from "../files/disk.ts";

/** The parts of one fix, each in a file of its own. */
type Parts = readonly FileFix[];
type Contents = Map<string, Uint8Array>;

function pathsOf(parts: Parts): string[] {
  return parts.map(({ path }) => path).sort();
}

/** Of fixes that share a line, the first. */
function withoutOverlap(fixes: readonly Parts[]): Parts[] {
  const taken = new Set<string>();
  return fixes.filter((parts) => {
    const lines = parts.flatMap(({ path, startLine, endLine }) =>
      Array.from({ length: endLine - startLine + 1 }, (_, index) => `${startLine + index}:${path}`),
    );
    if (lines.some((line) => taken.has(line))) return false;
    for (const line of lines) taken.add(line);
    return true;
  });
}

/** The files with every one of the fixes in them. Nothing where a file's encoding cannot hold one. */
function withFixes(old: Contents, fixes: readonly Parts[]): Contents | undefined {
  const fixed: Contents = new Map();
  for (const [path, bytes] of old) {
    const parts = fixes.flat().filter((part) => part.path === path);
    const { content, applied } = applyFixes(bytes, parts);
    if (applied < parts.length) return undefined;
    fixed.set(path, content);
  }
  return fixed;
}

/** Applies fixes to the files below a folder, or in a dry run to copies of them. Each goes in whole or not at all. */
export class Fixer {
  readonly unsaved: Contents = new Map();
  readonly changed = new Set<string>();
  /** Why a file could not be read or written. */
  readonly failures = new Map<string, string>();
  readonly root: string;
  /** How many fixes went in. */
  total = 0;
  private readonly isDryRun: boolean;

  constructor(root: string, isDryRun: boolean) {
    this.root = root;
    this.isDryRun = isDryRun;
  }

  /** Whether anything changed. A file changes once, since that moves the lines of its other fixes. */
  apply(fixes: readonly Parts[]): boolean {
    const moved = new Set<string>();
    for (const batch of groupBy(fixes, (parts) => pathsOf(parts).join("\0")).values()) {
      const paths = pathsOf(batch[0] ?? []);
      if (paths.some((path) => moved.has(path) || this.failures.has(path))) continue;
      if (this.applyTogether(paths, batch)) for (const path of paths) moved.add(path);
    }
    for (const path of moved) this.changed.add(path);
    return moved.size > 0;
  }

  /** Each of the fixes has a part in each of the files. */
  private applyTogether(paths: readonly string[], fixes: readonly Parts[]): boolean {
    const old: Contents = new Map();
    for (const path of paths) {
      const read = (): unknown => old.set(path, this.unsaved.get(path) ?? readFileSync(join(this.root, path)));
      if (!this.attempt(path, read)) return false;
    }
    let chosen = withoutOverlap(fixes);
    let fixed = withFixes(old, chosen);
    if (!fixed) {
      chosen = withoutOverlap(fixes.filter((parts) => withFixes(old, [parts])));
      fixed = withFixes(old, chosen);
    }
    if (!fixed || chosen.length === 0 || !this.saveAll(old, fixed)) return false;
    this.total += chosen.length;
    return true;
  }

  /** Where one file cannot be written, those before it get their old bytes back. */
  private saveAll(old: Contents, fixed: Contents): boolean {
    const undo: (() => void)[] = [];
    for (const [path, content] of fixed) {
      const before = old.get(path) ?? content;
      if (!this.save(path, before, content)) {
        for (const restore of undo) restore();
        return false;
      }
      undo.push(() => this.save(path, content, before));
    }
    return true;
  }

  private save(path: string, old: Uint8Array, content: Uint8Array): boolean {
    return this.attempt(path, () =>
      this.isDryRun ? this.unsaved.set(path, content) : overwrite(join(this.root, path), old, content),
    );
  }

  private attempt(path: string, action: () => unknown): boolean {
    try {
      action();
      return true;
    } catch (error) {
      this.failures.set(path, causeOf(error));
      return false;
    }
  }
}
