/** Members that a fix added to a mapping from one object to another. */
import { plainName } from "../../../analyzers/code/names.ts";
import { counterpart, type Mended, mentions, type Versions } from "./mended.ts";
import { fieldOf, type Outline, type Routine } from "./outline.ts";

const MIN_ENTRIES_OF_A_MAPPING = 3;

/** `X = source.X` and `target.X = source.X`. */
function entriesIn(code: string): { target: string; name: string; source: string; at: number }[] {
  return [...code.matchAll(/(?<=[;{},] )(?:(\w+) (?:\.|->) )?(\w+) = (\w+) (?:\.|->) (\w+)(?= [;,}])/g)]
    .filter(([, , name = "", , from = ""]) => plainName(name) === plainName(from))
    .map(({ 1: target = "", 2: name = "", 3: source = "", index }) => ({ target, name, source, at: index }));
}

function typeOfVariable({ parameters, code }: Routine, variable: string): string | undefined {
  const created = new RegExp(`\\b${variable} = new (?:\\w+ \\. )*(\\w+)`).exec(code);
  const declared = new RegExp(`\\b(?!var |auto |in |return )(\\w+)(?: [*&?])? ${variable} (?:[,;=)]|in )`).exec(
    `${parameters} ) ${code}`,
  );
  return (created ?? declared)?.[1];
}

export function* mappings(was: Routine, now: Routine, { before }: Versions): Iterable<Mended> {
  for (const { target, name, source, at } of entriesIn(now.code)) {
    const isMapping = ({ code }: Routine): boolean =>
      entriesIn(code).filter((entry) => entry.target === target && entry.source === source).length >=
      MIN_ENTRIES_OF_A_MAPPING;
    if (mentions(was.code, name) || !isMapping(was)) continue;
    const created = [...now.code.slice(0, at).matchAll(/\bnew (?:\w+ \. )*(\w+) (?:\( [^;{]*)?\{ [^;}]*$/g)].at(
      -1,
    )?.[1];
    const to = target && target !== "this" ? typeOfVariable(now, target) : (created ?? was.owner);
    const from = typeOfVariable(now, source);
    if (!to) continue;
    const isIn = (outline: Outline): boolean => {
      const routine = counterpart(was, before, outline);
      const sourceLacksIt =
        from &&
        outline.bases.has(from) &&
        !outline.fields.some((field) => field.owner === from && plainName(field.name) === plainName(name));
      return (
        !!routine &&
        isMapping(routine) &&
        !mentions(routine.code, name) &&
        !!fieldOf(outline, to, name) &&
        !sourceLacksIt
      );
    };
    yield {
      kind: to === from ? "copy" : "mapping",
      owner: to,
      routine: was.name,
      names: [name],
      types: from ? [to, from] : [to],
      isIn,
    };
  }
}
