/** Which C++ definitions a written name can mean, through `using namespace`, inline namespaces and their aliases. */
import type { SourceFile } from "../code/declarations.ts";
import { memoize } from "../collections.ts";
import type { Opening } from "../syntax/outline.ts";
import { type Definition, definitionsOf, depthFrom, type Site } from "./lookup.ts";

const MAX_SCOPES = 24;
const OPENS_NAMESPACE = /^(?!QT_)\w*(?:NAMESPACE|_NS\b|_NS_|\bNS_)/;

/** The scopes from which a scope's names can be reached as if they were declared there. */
export function scopesShowing(scope: readonly string[], openings: readonly Opening[]): (readonly string[])[] {
  const scopes = new Map([[scope.join(), scope]]);
  for (const each of scopes.values()) {
    for (const { inside, namespace } of openings) {
      const end = each.findIndex((_, at) =>
        namespace.every((name, step) => each[at + 1 - namespace.length + step] === name),
      );
      const shown = end < 0 ? each : [...inside, ...each.slice(end + 1)];
      if (scopes.size < MAX_SCOPES) scopes.set(shown.join(), shown);
    }
  }
  return [...scopes.values()];
}

/** Of the definitions with a name's last segment, those that the compiler finds first. */
export function meantBy<T extends Definition>(
  candidates: readonly T[],
  path: readonly string[],
  site: Site,
  openings: readonly Opening[],
): T[] {
  const ranks = candidates.map(({ scope, file }) => {
    const [own = -1, ...opened] = scopesShowing(scope, [...openings, ...file.openings]).map((each) =>
      depthFrom(each, path, site),
    );
    return Math.max(own, ...opened.map((depth) => depth - 0.5));
  });
  const best = Math.max(-0.5, ...ranks);
  return candidates.filter((_, index) => ranks[index] === best);
}

const opensByMacro = memoize(({ hidden }: SourceFile) => hidden.some(({ macro }) => OPENS_NAMESPACE.test(macro ?? "")));

/** A macro opens a namespace around the definition or the name, so only the scopes inside that one can be compared. */
export function mayBeMeantBy({ file, scope }: Definition, path: readonly string[], site: Site): boolean {
  const written = path.slice(0, -1);
  const [shorter, longer] = scope.length < written.length ? [scope, written] : [written, scope];
  if (shorter.some((name, at) => longer[longer.length - shorter.length + at] !== name)) return false;
  if (scope.length < written.length) return opensByMacro(file);
  const outer = scope.slice(0, scope.length - written.length);
  const isInType = outer.some((name) => name.startsWith("@") || definitionsOf(name, file).length > 0);
  return !isInType && (opensByMacro(site.file) || opensByMacro(file));
}
