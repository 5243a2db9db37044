import { isStatic, type Routine, type SourceFile } from "./code/declarations.ts";
import { append, firstIndexWhere, groupBy, isDefined } from "./collections.ts";
import {
  type Coverage,
  coverFile,
  coverStrays,
  coverType,
  coverUnread,
  newCoverage,
  type Touches,
} from "./coverage.ts";
import type { Finding, LineRange, Location } from "./finding.ts";
import { traceOf } from "./flow/tracer.ts";
import { unreadNaming } from "./flow/unread.ts";
import { type Inventory, inventoryOf } from "./inventory.ts";
import { Files, type Sources } from "./lookup/files.ts";
import { ownerKeyOf, spokesmanOf } from "./lookup/owners.ts";
import { Project } from "./model/project.ts";
import { contextOf, type TypeModel } from "./model/type-model.ts";
import type { Place, Report, Rule, RuleOptions } from "./rule.ts";
import { isSuppressed } from "./suppression/index.ts";
import { type FileFix, toFix } from "./text/edits.ts";
import { asWritten, isExpanded, writtenColumn } from "./text/expanded-text.ts";

export interface Target {
  path: string;
  /** The lines to look at, in order. Without them, the whole file. */
  lines?: readonly LineRange[];
}

export interface Request {
  sources: Sources;
  targets: readonly Target[];
  /** The files in which a type is found whatever their name. By default, the targets. */
  focus?: readonly string[];
  rules: readonly Rule[];
  options?: RuleOptions;
  takesInventory?: boolean;
}

/** What the analysis of one type gave, or of the rest of a file. */
export interface Outcome {
  /** The same for one type, whichever of its files led to it. */
  key: string;
  findings: Finding[];
  coverage: Coverage;
  inventory: Inventory[];
}

function fixAt({ file, edits = [], editsElsewhere = [] }: Place): FileFix[] | undefined {
  const parts = [{ file, edits }, ...editsElsewhere]
    .filter((part) => part.edits.length > 0)
    .map((part) => {
      const written = asWritten(part.file.source, part.edits);
      const fix = written && toFix(...written);
      return fix && { ...fix, path: part.file.path };
    });
  return parts.length > 0 && parts.every(isDefined) ? parts : undefined;
}

function toLocation(place: Place): Location {
  const { file, span, note, extent = span, isEvidence = false } = place;
  const { path, source } = file;
  return {
    path,
    line: source.lineAt(span.start),
    endLine: source.lastLineOf(span),
    column: writtenColumn(source, span.start),
    note,
    isEvidence,
    extent: { first: source.lineAt(extent.start), last: source.lastLineOf(extent) },
    fix: fixAt(place),
  };
}

type Located = Report & { context: string };

/** What a macro's own code does is its author's business, and would be reported wherever it is used. */
function isOfMacro({ routine, places }: Report): boolean {
  if (!routine) return false;
  return (
    isExpanded(routine.file.source, routine.nameSpan) || places.every(({ file, span }) => isExpanded(file.source, span))
  );
}

function toFinding(
  rule: Rule,
  owner: string,
  { subject, context, message, detail, places, evidence = "pattern", raisedIf, fixCondition }: Located,
): Finding | undefined {
  const [first, ...rest] = places.map(toLocation);
  const suppressed = places.some((place) => isSuppressed(rule, place));
  return (
    first && {
      rule: rule.name,
      severity: rule.severity,
      owner,
      subject,
      context,
      message,
      detail,
      locations: [first, ...rest],
      suppressed,
      evidence: evidence === "none" || rule.severity === "advice" ? undefined : evidence,
      signals: [],
      confidence: evidence === "none" ? 0 : 1,
      verdict: evidence === "none" ? "silent" : "comment",
      fixCondition,
      weak: evidence === "none",
      raisedIf,
    }
  );
}

export function newOutcome(key: string, path: string): Outcome {
  return { key, findings: [], coverage: newCoverage(path), inventory: [] };
}

/** Runs the rules on what targets touch. The grammars must be loaded. */
export class Analysis {
  private outcome = newOutcome("", "");
  private readonly request: Request;
  private readonly files: Files;
  private project: Project;
  private readonly targets: Map<string, Target>;
  private readonly done = new Set<string>();

  constructor(request: Request) {
    this.request = request;
    this.targets = new Map(request.targets.map((target) => [target.path, target]));
    this.files = new Files(request.sources, request.focus ?? [...this.targets.keys()]);
    this.project = new Project(this.files);
  }

  /** Drops all that was concluded while files were missing, and keeps what was parsed. */
  startOver(): void {
    this.project = new Project(this.files);
    this.done.clear();
  }

  private readonly touches: Touches = ({ path, source }, span) => {
    const target = this.targets.get(path);
    if (!target?.lines) return target !== undefined;
    const [top, bottom] = [source.lineAt(span.start), source.lastLineOf(span)];
    const range = target.lines[firstIndexWhere(target.lines, ({ last }) => last >= top)];
    return range !== undefined && range.first <= bottom;
  };

  /** A type that an earlier target led to is left out. */
  target(path: string): Outcome[] {
    this.files.workOn(path);
    const file = this.files.get(path);
    if (!file) return [];
    const rest = newOutcome(path, path);
    coverFile(rest.coverage, file, this.touches);
    if (rest.coverage.refusal) return [rest];
    const outcomes = file.types
      .filter(({ form, span }) => form !== "enum" && this.touches(file, span))
      .map((declaration) => this.type(this.project.model(declaration), path));
    const touched = file.routines.filter(({ span }) => this.touches(file, span));
    for (const group of groupBy(touched, ownerKeyOf).values()) {
      const declaration = this.project.cpp.ownerOf(spokesmanOf(group));
      const owner = declaration && this.project.model(declaration);
      if (owner) outcomes.push(this.type(owner, path));
      coverStrays(rest.coverage, group, owner);
      this.outcome = rest;
      for (const routine of owner ? [] : group) {
        const name = [...routine.scope, ...routine.qualifier, routine.name].join(".");
        if (routine.bodySpan && routine.qualifier.length === 0) this.run(file, name, undefined, [routine]);
      }
    }
    return [...outcomes.filter(isDefined), rest];
  }

  private type(type: TypeModel, from: string): Outcome | undefined {
    const [first = type.declaration] = type.declarations;
    const key = `${first.file.path}:${first.span.start}`;
    if (this.done.has(key)) return undefined;
    this.done.add(key);
    this.outcome = newOutcome(key, from);
    coverType(this.outcome.coverage, type, this.touches);
    if (type.faulty) return this.outcome;
    if (this.request.takesInventory) this.outcome.inventory.push(inventoryOf(type));
    const routines = type.routines.filter(
      (each) => (each.bodySpan || each.primary) && (each.form !== "method" || this.touches(each.file, each.span)),
    );
    this.run(first.file, type.qualifiedName, type, routines);
    return this.outcome;
  }

  private *reports(rule: Rule, type: TypeModel | undefined, routines: readonly Routine[]): Iterable<Located> {
    for (const report of (type && rule.type?.(type, this.request.options ?? {})) ?? [])
      yield { ...report, context: contextOf(report.routine) };
    if (!rule.routine && !rule.construction) return;
    for (const routine of routines) {
      if (routine.form === "method" && !this.isWorthParsing(rule, routine, type)) continue;
      const trace = traceOf(type ?? this.project, routine);
      const constructs = type && trace.understood && routine.form === "constructor" && !isStatic(routine);
      const reports = [...((constructs && rule.construction?.(trace, type)) || []), ...(rule.routine?.(trace) ?? [])];
      for (const report of reports) yield { routine, ...report, context: contextOf(routine) };
    }
  }

  private isWorthParsing({ looksInto }: Rule, routine: Routine, type: TypeModel | undefined): boolean {
    const { file, bodySpan } = routine;
    return (
      looksInto?.({ routine, type, project: this.project, text: file.code.slice(bodySpan?.start, bodySpan?.end) }) ??
      false
    );
  }

  /** Code that does not parse may do anything with what it names, so a report on that gives way to a gap. */
  private restsOnUnread({ subject, routine, evidence }: Located, owner: string, type: TypeModel | undefined): boolean {
    const unread = unreadNaming(subject, type ?? this.project, routine);
    if (unread && evidence !== "none") coverUnread(this.outcome.coverage, unread, owner);
    return unread !== undefined;
  }

  private run(file: SourceFile, owner: string, type: TypeModel | undefined, routines: readonly Routine[]): void {
    // A mistake in one routine explains nothing in another.
    const explained = new Map<object, string[]>();
    const isExplained = ({ explains, context }: Located): boolean =>
      explained.get(explains?.[0] ?? explained)?.some((where) => where === context || where === "" || context === "") ??
      false;
    for (const rule of this.request.rules) {
      if (!rule.examples[file.language]) continue;
      const reports = [...this.reports(rule, type, routines)].filter(
        (report) => !isExplained(report) && !isOfMacro(report) && !this.restsOnUnread(report, owner, type),
      );
      for (const { explains = [], context, evidence } of reports)
        for (const thing of evidence === "none" ? [] : explains) if (thing) append(explained, thing, context);
      this.outcome.findings.push(...reports.map((report) => toFinding(rule, owner, report)).filter(isDefined));
    }
  }
}

/** The findings that stand on the code alone. */
export function analyze(request: Request): Finding[] {
  const analysis = new Analysis(request);
  return request.targets
    .flatMap(({ path }) => analysis.target(path))
    .flatMap(({ findings }) => findings.filter(({ weak }) => !weak));
}
