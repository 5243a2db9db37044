/** The yardstick's tables. They hold ids and names, and no code. */
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Language } from "../../analyzers/language.ts";
import { Git } from "../../src/git/git.ts";

const FOLDER = fileURLToPath(new URL("yardstick", import.meta.url));

export type Row<Column extends string> = Record<Column, string>;

export function readRows<Column extends string>(path: string): Row<Column>[] {
  const lines = readFileSync(path, "utf8").split("\n").filter(Boolean);
  const [header = [], ...rows] = lines.map((line) => line.split("\t"));
  return rows.map((row) => Object.fromEntries(header.map((column, index) => [column, row[index] ?? ""])) as never);
}

export class Table<Column extends string> {
  private readonly name: string;
  private readonly columns: readonly ("repository" | Column)[];

  constructor(name: string, columns: readonly Column[]) {
    this.name = name;
    this.columns = ["repository", ...columns];
  }

  /** The sealed repositories have tables of their own, so that nobody comes across their bugs. */
  private pathFor({ sealed }: Subject): string {
    return join(FOLDER, sealed ? "sealed" : "", `${this.name}.tsv`);
  }

  private all(subject: Subject): Row<Column | "repository">[] {
    return existsSync(this.pathFor(subject)) ? readRows(this.pathFor(subject)) : [];
  }

  read(subject: Subject): Row<Column>[] {
    return this.all(subject).filter(({ repository }) => repository === subject.name);
  }

  /** Replaces the rows of one repository. */
  write(subject: Subject, rows: readonly Row<Column>[]): void {
    const others = this.all(subject).filter(({ repository }) => repository !== subject.name);
    const lines = [...others, ...rows.map((row) => ({ ...row, repository: subject.name }))].map((row) =>
      this.columns.map((column) => row[column].replace(/\s+/g, " ")).join("\t"),
    );
    const path = this.pathFor(subject);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `${[this.columns.join("\t"), ...[...new Set(lines)].sort()].join("\n")}\n`);
  }
}

export type RowOf<T> = T extends Table<infer Column> ? Row<Column> : never;

/** Ordinary commits, drawn at random. `added` counts lines of source. */
export const COMMITS = new Table("commits", ["commit", "date", "added"]);
/** `names` are those by which a comment may speak of the bug. `commit` brought it in, and `fix` mended it. */
export const BUGS = new Table("bugs", ["commit", "date", "fix", "kind", "owner", "routine", "names", "path"]);
/** What became of each candidate on an ordinary commit, and in which later commit. */
export const FATES = new Table("fates", ["commit", "rule", "owner", "subject", "routine", "fate", "in"]);
/** The comments of the release that the rules are measured against. A commit with none has one row, with no rule. */
export const RELEASE = new Table("release", ["commit", "rule", "owner", "subject", "routine", "path", "line"]);

export type Bug = RowOf<typeof BUGS>;

/** A repository of the yardstick, in its clone. */
export interface Subject {
  name: string;
  language: Language;
  /** The commit that its history is read from. */
  head: string;
  sealed: boolean;
  git: Git;
}

export interface Choice {
  only?: string[];
  language?: Language;
  sealed?: boolean;
}

export function subjectsIn(clones: string, { only, language, sealed = false }: Choice): Subject[] {
  const listed = readRows<"repository" | "language" | "head" | "sealed">(join(FOLDER, "repositories.tsv"))
    .map((row): Subject => {
      const name = basename(row.repository);
      const git = new Git(join(clones, name));
      return { name, language: row.language as Language, head: row.head, sealed: row.sealed === "yes", git };
    })
    .filter((subject) => subject.sealed === sealed);
  const unknown = only?.find((name) => !listed.some((subject) => subject.name === name));
  if (unknown) throw new Error(`${unknown} is not among the ${sealed ? "sealed" : "open"} repositories`);
  const chosen = listed.filter(
    (subject) => (only?.includes(subject.name) ?? true) && subject.language === (language ?? subject.language),
  );
  const missing = chosen.find(({ git }) => !existsSync(git.folder));
  if (missing) throw new Error(`No clone named ${missing.name} in ${clones}`);
  return chosen;
}

/** Every clone in the folder, as it is now. None of them is in the tables. */
export function unlistedIn(clones: string, { only, language }: Choice): Subject[] {
  if (!language) throw new Error("Say with --language which language the clones are in.");
  return (only ?? readdirSync(clones)).map((name) => ({
    name,
    language,
    head: "HEAD",
    sealed: false,
    git: new Git(join(clones, name)),
  }));
}
