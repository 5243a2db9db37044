/**
 * Knows a copy of another project by what it holds. Paths alone say which files could tell, so those are read together
 * with the changed ones. In doubt, code is the project's own.
 */
import { createHash } from "node:crypto";
import { cached, groupBy, lazy } from "../../../analyzers/collections.ts";
import { fileNameOf, folderOf, languageOf } from "../../../analyzers/language.ts";
import { compareText } from "../result.ts";
import type { Texts } from "../texts.ts";
import { librariesNamedLike } from "./known-libraries.ts";
import { holdersIn, wordsOf } from "./notices.ts";

/** Starts each reason that was inferred, and not read off a folder's name or a setting. */
export const TAKEN_FOR_VENDORED = "vendored code: ";

export const VENDORED_FOLDER = /(^|\/)(third[_-]?party|3rd[_-]?party|vendor|node_modules)\//i;
const LICENCE = /^((un)?licen[sc]e|copying|copyright)([-_.](?!(h|hh|hpp|c|cc|cpp|cxx|cs|in|py|js|xaml)$)[\w.-]+)?$/i;
/** A folder for copies, and the one below it. Many projects keep their own code in such a folder too. */
const LIBRARY_FOLDER =
  /^(?:.*?\/)?(?:libs?|libraries|contrib|ext|extern|externals?|ext(?:ernal)?[_-]?libs?|deps|dependencies|bundled|vendored|vendors)\/(?:[^/]+\/)?/i;
const OPENING_CHARACTERS = 6000;
const SAMPLED_FILES = 12;
const FEWEST_SAMPLED_FILES = 4;
/** Of the sampled files, this share must name one holder for the lack of that name to mean something. */
const USUAL_SHARE = 0.75;
/** A folder with a larger share of the source files is the project itself. */
const LARGEST_COPY = 0.8;

/** What the project's own files say of their owner. */
interface Owners {
  /** Every word of their notices. */
  named: Set<string>;
  /** Nearly all of them name the same one. */
  isUsual: boolean;
}

function sharesAny(a: ReadonlySet<string>, b: ReadonlySet<string>): boolean {
  return [...a].some((word) => b.has(word));
}

/** The same few whatever else is added or removed. */
function sampleOf(paths: readonly string[]): string[] {
  const lots = paths.map((path) => ({ path, lot: createHash("sha1").update(path).digest("hex") }));
  return lots
    .sort((a, b) => compareText(a.lot, b.lot))
    .slice(0, SAMPLED_FILES)
    .map(({ path }) => path);
}

export class Vendoring {
  private readonly texts: Texts;
  private readonly licences: Map<string, string[]>;
  private readonly sources: () => string[];
  private readonly openings = new Map<string, Promise<string>>();
  private readonly shares = new Map<string, number>();
  private readonly owners = lazy(() => this.readOwners());

  constructor(texts: Texts, paths: readonly string[]) {
    this.texts = texts;
    this.licences = groupBy(
      paths.filter((path) => LICENCE.test(fileNameOf(path))),
      folderOf,
    );
    this.sources = lazy(() => paths.filter((path) => languageOf(path)));
  }

  /** Nothing for the project's own code. Whatever it reads, it asks for before it waits for anything. */
  async reasonFor(path: string): Promise<string | undefined> {
    const reasons = await Promise.all([this.byKnownLibrary(path), this.byLicence(path), this.byNotice(path)]);
    const reason = reasons.find(Boolean);
    return reason && TAKEN_FOR_VENDORED + reason;
  }

  private opening(path: string): Promise<string> {
    return cached(this.openings, path, async () => (await this.texts.peek(path))?.slice(0, OPENING_CHARACTERS) ?? "");
  }

  private async licenceIn(folder: string): Promise<string> {
    const paths = (this.licences.get(folder) ?? []).toSorted(compareText).slice(0, 2);
    return (await Promise.all(paths.map((path) => this.opening(path)))).join("\n");
  }

  /** The nearest folder around the file that has a licence, or the empty string for the top one. */
  private licensedFolder(path: string): string {
    let folder = folderOf(path);
    while (folder !== "" && !this.licences.has(folder)) folder = folderOf(folder);
    return folder;
  }

  private isTheProject(prefix: string): boolean {
    const all = this.sources();
    const share = cached(this.shares, prefix, () => all.filter((path) => path.startsWith(prefix)).length / all.length);
    return share > LARGEST_COPY;
  }

  private async readOwners(): Promise<Owners> {
    const isPlainlyOwn = (path: string): boolean => {
      const folder = this.licensedFolder(path);
      const isLicensed = folder !== "" && !this.isTheProject(`${folder}/`);
      return !isLicensed && !LIBRARY_FOLDER.test(path) && !VENDORED_FOLDER.test(path);
    };
    const sample = sampleOf(this.sources().filter(isPlainlyOwn));
    const [licence, ...openings] = await Promise.all([this.licenceIn(""), ...sample.map((path) => this.opening(path))]);
    const words = openings.flatMap((opening) => [...holdersIn(opening)]);
    const commonest = Math.max(0, ...[...groupBy(words, (word) => word).values()].map(({ length }) => length));
    return {
      named: new Set([...holdersIn(licence), ...words]),
      isUsual: sample.length >= FEWEST_SAMPLED_FILES && commonest >= USUAL_SHARE * sample.length,
    };
  }

  /** In the library's own repository, the licence names its author. */
  private async byKnownLibrary(path: string): Promise<string | undefined> {
    const libraries = librariesNamedLike(path);
    if (libraries.length === 0) return undefined;
    const [opening, licence] = await Promise.all([this.opening(path), this.licenceIn("")]);
    const library = libraries.find((each) => each.opening.test(opening));
    return library && !sharesAny(holdersIn(licence), wordsOf(opening)) ? `a copy of ${library.name}` : undefined;
  }

  /** A project's own packages have licences too, so it takes two signs: another holder, other terms, or the place. */
  private async byLicence(path: string): Promise<string | undefined> {
    const folder = this.licensedFolder(path);
    if (folder === "" || this.isTheProject(`${folder}/`)) return undefined;
    const [licence, top, opening, { named }] = await Promise.all([
      this.licenceIn(folder),
      this.licenceIn(""),
      this.opening(path),
      this.owners(),
    ]);
    const holders = holdersIn(`${licence}\n${opening}`);
    if (sharesAny(holders, named) || sharesAny(wordsOf(fileNameOf(folder)), named)) return undefined;
    const namesAnother = holders.size > 0 && named.size > 0;
    const differs = [...wordsOf(licence)].join() !== [...wordsOf(top)].join();
    const isForeign = [namesAnother, differs, LIBRARY_FOLDER.test(path)].filter(Boolean).length >= 2;
    return isForeign ? `${folder} has a licence of its own` : undefined;
  }

  private async byNotice(path: string): Promise<string | undefined> {
    const folder = LIBRARY_FOLDER.exec(path)?.[0];
    if (folder === undefined || this.isTheProject(folder)) return undefined;
    const [opening, { named, isUsual }] = await Promise.all([this.opening(path), this.owners()]);
    const holders = holdersIn(opening);
    const isForeign = isUsual && holders.size > 0 && !sharesAny(holders, named);
    return isForeign ? `files in ${folder.slice(0, -1)} bear another copyright than the project's` : undefined;
  }
}
