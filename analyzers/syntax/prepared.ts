import { firstIndexWhere } from "../collections.ts";
import type { Edit } from "../text/edits.ts";
import { contains, type Span, spanOf, spansWithin } from "../text/span.ts";
import { type Declared, mendDeclaration } from "./mending/declarations.ts";
import { type Dialect, overwritten, parseIn, type StandIn, standIn } from "./mending/stand-ins.ts";
import { mendStatements } from "./mending/statements.ts";
import type { Syntax } from "./node.ts";
import type { Chunk, Hidden, Outline } from "./outline.ts";

const inOrder = (a: Span, b: Span): number => a.start - b.start;

/** The largest parts of a tree that have no error. */
function soundParts(node: Syntax): Span[] {
  return node.faulty ? node.children.flatMap(soundParts) : [node];
}

/** The outline without its tokens: all that lowering needs, now or when a body is first asked for. */
export class Prepared {
  /** The text without comments, directives and macros. */
  readonly code: string;
  readonly hidden: Hidden[] = [];
  private readonly tooDeep: Span[];
  private readonly dialect: Dialect;
  private readonly bodies: Span[];
  private readonly respellings: Edit[];
  /** The code that was not read, by the offset of the `0` or `;` that stands for it. */
  private readonly unread = new Map<number, Span>();

  constructor(outline: Outline, dialect: Dialect) {
    this.code = outline.mask.toString();
    this.tooDeep = outline.tooDeep;
    this.dialect = dialect;
    this.bodies = outline.bodies.toSorted(inOrder);
    this.respellings = outline.respellings.toSorted(inOrder);
    for (const span of outline.hidden.toSorted(inOrder)) {
      if (span.start >= (this.hidden.at(-1)?.end ?? 0)) this.hidden.push(span);
    }
  }

  text(span: Span | undefined): string {
    return span ? this.code.slice(span.start, span.end) : "";
  }

  /** The code that a node stands for, where it is a stand-in. */
  unreadAt({ start, end }: Span): Span | undefined {
    return end - start === 1 ? this.unread.get(start) : undefined;
  }

  /** The first body that starts at the offset or after it. */
  private bodyFrom(offset: number): Span | undefined {
    return this.bodies[firstIndexWhere(this.bodies, (body) => body.start >= offset)];
  }

  bodyAt(offset: number): Span | undefined {
    const body = this.bodyFrom(offset);
    return body?.start === offset ? body : undefined;
  }

  private forParser(span: Span): string {
    return overwritten(this.text(span), span.start, spansWithin(this.respellings, span));
  }

  private withStandIns(text: string, offset: number, standIns: readonly StandIn[]): string {
    for (const each of standIns) if (each.codeAt !== undefined) this.unread.set(each.codeAt, spanOf(each));
    return overwritten(text, offset, standIns.toSorted(inOrder));
  }

  /** Parses statements as the body of a function, after `lead`. A statement that does not parse gets a stand-in. */
  parseStatements(span: Span, lead = ""): Syntax | undefined {
    const { dialect } = this;
    const [text, offset] = [lead + this.forParser(span), span.start - lead.length];
    const root = parseIn(dialect, dialect.body, text, offset);
    if (!root) this.tooDeep.push(spanOf(span));
    if (!root?.faulty) return root;
    const standIns = mendStatements(text, offset, dialect);
    const mended = parseIn(dialect, dialect.body, this.withStandIns(text, offset, standIns), offset);
    return mended?.faulty ? undefined : mended;
  }

  /** A chunk's code with every body emptied. Bodies are parsed one by one, when a rule needs them. */
  private declarationsOf(chunk: Span): string {
    let text = "";
    let position = chunk.start;
    for (let body = this.bodyFrom(position); body && body.start < chunk.end; body = this.bodyFrom(position)) {
      text += `${this.forParser({ start: position, end: body.start })}{${" ".repeat(body.end - body.start - 2)}}`;
      position = body.end;
    }
    return text + this.forParser({ start: position, end: chunk.end });
  }

  /** Parses a chunk. A declaration that does not parse is mended, or else left out and listed as `lost`. */
  parseDeclarations(chunk: Chunk): { root: Syntax | undefined; lost: Declared[] } {
    const { dialect } = this;
    const text = this.declarationsOf(chunk);
    const root = parseIn(dialect, ["", ""], text, chunk.start);
    const lost: Declared[] = [];
    if (!root) this.tooDeep.push(spanOf(chunk));
    if (!root?.faulty) return { root, lost };
    const sound = soundParts(root);
    const standIns = chunk.declarations.flatMap((declared) => {
      if (spansWithin(sound, declared).some((part) => contains(part, declared))) return [];
      const written = text.slice(declared.start - chunk.start, declared.end - chunk.start);
      const alone = overwritten(written, declared.start, declared.inner ? [standIn(declared.inner, "")] : []);
      const mended = mendDeclaration(alone, declared, dialect);
      if (!mended) lost.push(declared);
      return mended ?? [standIn(declared, "")];
    });
    return { root: parseIn(dialect, ["", ""], this.withStandIns(text, chunk.start, standIns), chunk.start), lost };
  }
}
