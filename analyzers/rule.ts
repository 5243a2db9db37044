import type { Declaration, Routine, SourceFile } from "./code/declarations.ts";
import type { Evidence, Severity } from "./finding.ts";
import type { Method } from "./flow/member-uses.ts";
import type { Trace } from "./flow/trace.ts";
import type { Observation } from "./judge/signal.ts";
import type { Language } from "./language.ts";
import type { TypeModel } from "./model/type-model.ts";
import type { Past } from "./table/past.ts";
import type { Edit } from "./text/edits.ts";
import type { Span } from "./text/span.ts";

export { code } from "./text/code-span.ts";
export type { Severity };

export interface Place {
  file: SourceFile;
  span: Span;
  /** Names this place when the comment stands at another: "declared here". */
  note: string;
  /** Further lines that may take the comment where no line of `span` is in the diff. */
  extent?: Span;
  /** The fix to offer when the comment stands here, within `file`. */
  edits?: Edit[];
  /** The rest of that fix, in other files. */
  editsElsewhere?: { file: SourceFile; edits: Edit[] }[];
  /** It only backs the finding up: the harmful read, or the sibling that does it right. */
  isEvidence?: boolean;
}

export interface Report {
  /** The member or parameter concerned. With the rule and the type, it identifies the finding. */
  subject: string;
  /** What is wrong. Names go in code spans. */
  message: string;
  /** What will happen at run time. */
  detail: string;
  /** Of a rule that guesses: what holds of this candidate. The strongest follow `detail`. */
  signals?: Observation[];
  /** Of a proof: what it rests on. By default a broken pattern: the code contradicts itself. */
  evidence?: Exclude<Evidence, "change">;
  /** The qualified name of the type that it stands in, where that is not the one under analysis. */
  owner?: string;
  /** When the fix is right, if that takes knowing the intent: "If a copy should keep `Rack`". */
  fixCondition?: string | undefined;
  /** The routine that it stands in, where the rule has looked at the whole type. */
  routine?: Routine;
  /** In order of preference. */
  places: Place[];
  /** What this mistake explains, the thing reported first. A later rule does not report any of them again. */
  explains?: (object | undefined)[];
}

export interface Example {
  /** The code before the change, for a rule that compares two versions. */
  before?: string;
  bad: string;
  good: string;
}

/** The like checks in other tools. A comment that silences one of them silences this rule too. */
export interface SimilarChecks {
  clangTidy?: string[];
  cppcheck?: string[];
  roslyn?: string[];
}

export interface RuleOptions {
  memberNaming?: Partial<Record<Language, string>>;
}

/** What a rule may know beside the code. */
export interface Context extends RuleOptions {
  /** What the change did to a type. Nothing where no base is in hand, or the change does not touch the type. */
  pastOf(type: TypeModel | undefined): Past | undefined;
  /** Also make the candidates that only some change would bring about, so that an earlier comment is recognised. */
  recalls: boolean;
  /** The routines in which an earlier rule's comment explains this, each as `contextOf` names it. */
  whereExplained(thing: object): readonly string[];
}

export interface Rule {
  name: string;
  severity: Severity;
  /** The rule that once made these findings. A comment that silences it silences this one too. */
  formerly?: string;
  /** What it finds, in a line. */
  summary: string;
  why: string;
  silentOn: string[];
  /** One for each language that the rule applies to. */
  examples: Partial<Record<Language, Example>>;
  similar: SimilarChecks;
  /** Runs once for each touched type. */
  type?(type: TypeModel, context: Context): Iterable<Report>;
  /** Runs for each constructor of a touched type that has a body. */
  construction?(trace: Trace, type: TypeModel, context: Context): Iterable<Report>;
  /** Runs for the constructors, destructor, accessors and initializers of a touched type, and see `looksInto`. */
  routine?(trace: Trace, context: Context): Iterable<Report>;
  /**
   * Whether `routine` should also run on a touched method or function. Those are most of the code, so this cheap test
   * of the text decides which get parsed at all. It must pass wherever the rule could report.
   */
  looksInto?(method: Method): boolean;
}

export function at(trace: Trace, span: Span, note: string, edits?: Edit[]): Place {
  return { file: trace.file, span, note, edits };
}

export function atDeclaration({ file, nameSpan }: Declaration, edits?: Edit[], note = "declared here"): Place {
  return { file, span: nameSpan, note, edits };
}

export function atConstructor(routine: Routine, note: string, edits?: Edit[]): Place {
  return { file: routine.file, span: routine.nameSpan, note, extent: routine.span, edits };
}
