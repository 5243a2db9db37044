/** Bugs that were mended by changing a word or two of a routine. */
import { sameName, sharesWords } from "../../../analyzers/code/names.ts";
import { changedRoutines, type Mended, roleOf, type Versions } from "./mended.ts";
import { type Outline, parameterNames, type Routine, wordsIn } from "./outline.ts";

/** Tokens on either side by which the faulty text is known in earlier versions. */
const CONTEXT = 3;

/** The one stretch of tokens in which two versions differ, and what stands around it. */
interface Edit {
  lead: string;
  old: string;
  mended: string;
  rest: string;
}

function editBetween(was: Routine, now: Routine): Edit {
  const [before, after] = [was.code.split(" "), now.code.split(" ")];
  const shorter = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < shorter && before[start] === after[start]) start++;
  while (start + end < shorter && before.at(-1 - end) === after.at(-1 - end)) end++;
  return {
    lead: before.slice(0, start).join(" "),
    old: before.slice(start, before.length - end).join(" "),
    mended: after.slice(start, after.length - end).join(" "),
    rest: before.slice(before.length - end).join(" "),
  };
}

function swappedArguments({ lead, old, mended }: Edit): string[] | undefined {
  const sorted = (text: string): string => text.split(" , ").sort().join();
  const isInConstruction =
    /(\bnew [\w .:<>]+|: (base|this)|^: [A-Z]\w+|make_\w+ < [\w :]+ >) \( ([^;(){}]|\([^;(){}]*\))*$/.test(`${lead} `);
  return isInConstruction && sorted(old) === sorted(mended) && wordsIn(old).length > 0 ? wordsIn(old) : undefined;
}

/** `a = b` became `a = a'` or `b' = b`, in a constructor or a copy. */
function wrongName({ lead, old, mended, rest }: Edit, routine: Routine): string[] | undefined {
  if (!/^\w+$/.test(old) || !/^\w+$/.test(mended)) return undefined;
  if (sameName(old, mended) && [old, mended].some((name) => parameterNames(routine).includes(name)))
    return [old, mended, ...(/(\w+) [=(]$/.exec(lead)?.slice(1) ?? [])];
  const target = /(\w+) [=(] ?(?:\w+ (?:\.|->))?$/.exec(lead)?.[1];
  const source = /^[=(] (?:\w+ (?:\.|->) )?(\w+) [;),]/.exec(rest)?.[1];
  const other = (/^[;),]/.test(rest) ? target : undefined) ?? source;
  const isFromParameters =
    roleOf(routine) === "copy" || [old, mended, source].some((name) => parameterNames(routine).includes(name ?? ""));
  const isSelfAssignment = old === other;
  const isCloser = other && sharesWords(other, mended) && (isSelfAssignment || !sameName(other, old));
  return isCloser && isFromParameters ? [other, mended, old] : undefined;
}

function classify(edit: Edit, routine: Routine): [kind: string, names: string[] | undefined] {
  const { lead, old, mended, rest } = edit;
  const role = roleOf(routine);
  const [lastWord, nextWords] = [wordsIn(lead).slice(-1), wordsIn(rest)];
  if (old === "" && mended === "[ ]" && lead.endsWith("delete") && role !== "other")
    return ["ownership", nextWords.slice(0, 1)];
  if (role === "construct" && old === "" && mended === "throw")
    return ["dropped", nextWords.slice(0, 2).filter((word) => word !== "new")];
  if (role === "construct" && old === "" && mended === "?" && parameterNames(routine).includes(lastWord[0] ?? ""))
    return ["null", lastWord];
  if (
    role === "construct" &&
    old === "" &&
    /^this (\.|->)$/.test(mended) &&
    rest.includes(`${nextWords[0]} = ${nextWords[0]} ;`)
  )
    return ["wrong-name", nextWords.slice(0, 1)];
  if (role === "copy" && old === "" && mended === `${parameterNames(routine)[0]} .`)
    return ["wrong-name", nextWords.slice(0, 1)];
  if (role === "release" && old === "+" && mended === "-")
    return ["release", [...wordsIn(lead).slice(-2), ...nextWords.slice(0, 1)]];
  if (old.includes(" , ")) return ["swapped", swappedArguments(edit)];
  return ["wrong-name", role === "construct" || role === "copy" ? wrongName(edit, routine) : undefined];
}

export function miswritingsMended(versions: Versions): Mended[] {
  return changedRoutines(versions).flatMap(([was, now]) => {
    const edit = editBetween(was, now);
    const [kind, names] = classify(edit, was);
    const around = [...edit.lead.split(" ").slice(-CONTEXT), edit.old, ...edit.rest.split(" ").slice(0, 1)];
    const faulty = around.filter(Boolean).join(" ") + (edit.old === "" ? ` ${edit.rest.split(" ")[1]}` : "");
    const isIn = ({ routines }: Outline): boolean =>
      routines.some(({ owner, code }) => owner === was.owner && `${code} `.includes(`${faulty} `));
    return names ? [{ kind, owner: was.owner, routine: was.name, names: [...new Set(names)], isIn }] : [];
  });
}
