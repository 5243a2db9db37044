/**
 * Runs the regular expression of a glob in linear time: no state is tried twice at one position. The engines that
 * promise this cannot look ahead, which picomatch's expressions do.
 */
import { type AST, RegExpParser } from "@eslint-community/regexpp";

const MAX_STATES = 10_000;

type Guard = (text: string, at: number, spend: Spend) => boolean;

/** Hears of the steps taken, and throws to end the match. */
export type Spend = (steps: number) => void;

interface State {
  /** Must hold for the state to be entered. */
  guard?: Guard;
  consumes?: boolean;
  /** Empty for the state that accepts. */
  next: State[];
}

/** The longest stretch of plain characters, which every match must hold. */
function longestLiteral(alternatives: readonly AST.Alternative[]): string {
  let [longest, current] = ["", ""];
  for (const element of (alternatives.length === 1 && alternatives[0]?.elements) || []) {
    current = element.type === "Character" ? current + String.fromCharCode(element.value) : "";
    const found = element.type === "Group" ? longestLiteral(element.alternatives) : current;
    if (found.length > longest.length) longest = found;
  }
  return longest;
}

export class Automaton {
  size = 0;
  private readonly start: State;
  private readonly literal: string;

  /** Throws for an expression that refers back, looks behind or is too large. */
  constructor(source: string) {
    const { alternatives } = new RegExpParser().parsePattern(source, 0, source.length, { unicode: false });
    this.start = this.choice(alternatives, this.state({ next: [] }));
    this.literal = longestLiteral(alternatives);
  }

  /** Whether the expression matches from the start of the text. */
  matches(text: string, spend: Spend): boolean {
    spend(1 + (text.length >> 6));
    return text.includes(this.literal) && this.reaches(this.start, text, 0, spend);
  }

  private reaches(start: State, text: string, from: number, spend: Spend): boolean {
    let waiting = [start];
    for (let at = from; waiting.length > 0; at++) {
      const here = new Set(waiting);
      waiting = [];
      for (const { guard, consumes, next } of here) {
        if (guard && !guard(text, at, spend)) continue;
        if (next.length === 0) return true;
        if (consumes) waiting.push(...next);
        else for (const state of next) here.add(state);
      }
      spend(here.size);
    }
    return false;
  }

  private state(state: State): State {
    if (++this.size > MAX_STATES) throw new RangeError("The expression is too large");
    return state;
  }

  private choice(alternatives: readonly AST.Alternative[], then: State): State {
    const next = alternatives.map(({ elements }) =>
      elements.reduceRight((rest, each) => this.element(each, rest), then),
    );
    return this.state({ next });
  }

  private element(element: AST.Element, then: State): State {
    switch (element.type) {
      case "Group":
      case "CapturingGroup":
        return this.choice(element.alternatives, then);
      case "Quantifier":
        return this.repetition(element, then);
      case "Assertion":
        return this.state({ guard: this.assertion(element), next: [then] });
      case "Character":
        return this.state({ guard: (text, at) => text.charCodeAt(at) === element.value, consumes: true, next: [then] });
      case "Backreference":
        throw new SyntaxError("The expression refers back");
      default:
        return this.state({ guard: nativeGuard(element), consumes: true, next: [then] });
    }
  }

  private repetition({ element, min, max }: AST.Quantifier, then: State): State {
    let first = then;
    if (max === Number.POSITIVE_INFINITY) {
      first = this.state({ next: [then] });
      first.next.push(this.element(element, first));
    } else {
      for (let count = min; count < max; count++) first = this.state({ next: [then, this.element(element, first)] });
    }
    for (let count = 0; count < min; count++) first = this.element(element, first);
    return first;
  }

  private assertion(assertion: AST.Assertion): Guard {
    if (assertion.kind === "lookbehind") throw new SyntaxError("The expression looks behind");
    if (assertion.kind !== "lookahead") return nativeGuard(assertion);
    const ahead = this.choice(assertion.alternatives, this.state({ next: [] }));
    return (text, at, spend) => this.reaches(ahead, text, at, spend) !== assertion.negate;
  }
}

/** For what cannot backtrack: a class of characters, or an edge. */
function nativeGuard({ raw }: AST.Node): Guard {
  const pattern = new RegExp(raw, "y");
  return (text, at) => {
    pattern.lastIndex = at;
    return pattern.test(text);
  };
}
