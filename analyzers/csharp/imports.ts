/** What `using` directives open, each as a dotted name or as `alias=target`. */
import { memoize } from "../collections.ts";
import type { SourceText } from "../text/source-text.ts";

/** The text between `using` and its semicolon. */
export function importOf(text: string): string {
  return text.replace(/^\s*(?:static|unsafe)\s/, "").replace(/\s|\bglobal\s*:\s*:/g, "");
}

export const globalUsingsIn: (source: SourceText) => string[] = memoize(({ text }) =>
  [...text.matchAll(/(?:^|;)[ \t]*global\s+using\s([^;]{1,400})(?=;)/gm)].map((match) => importOf(match[1] ?? "")),
);

/** The `<Using Include="..." Alias="..." />` items of a project file. */
export const usingItemsIn: (source: SourceText) => string[] = memoize(({ text }) =>
  (text.replace(/<!--.*?-->/gs, "").match(/<Using\s[^>]{1,600}>/g) ?? []).flatMap((item) => {
    const [target, alias] = [/\bInclude="([^"]+)"/, /\bAlias="([^"]+)"/].map((attribute) => attribute.exec(item)?.[1]);
    return target ? importOf(alias ? `${alias}=${target}` : target) : [];
  }),
);
