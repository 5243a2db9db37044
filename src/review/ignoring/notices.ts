/** Whom a file's opening names as its owner. */
import { wordSet } from "../../../analyzers/collections.ts";

/** The rest of a line that claims a copyright. A licence's own prose about copyright has no year or sign after it. */
const NOTICE = /(?:copyright(?:text)?:?[ \t]*(?:\(c\)|©|\d{4})|(?:©|\(c\))[ \t]*\d{4})(.{0,200})/gi;
/** Parts of a notice that do not tell one owner from another. */
const COMMON_WORDS = wordSet(`
  all rights reserved inc ltd llc gmbh corp corporation company limited the and its others other for see file this
  author authors contributors developers development team project group present copyright affiliates license licence
  licensed under free software foundation http https www com org net gmail github year name owner
`);

export function wordsOf(text: string): Set<string> {
  return new Set(text.toLowerCase().match(/\p{L}{3,}/gu));
}

/** The telling words of all its notices, in lower case. */
export function holdersIn(opening: string): Set<string> {
  const names = [...opening.matchAll(NOTICE)].map(([, rest]) => rest).join(" ");
  return new Set([...wordsOf(names)].filter((word) => !COMMON_WORDS.has(word)));
}
