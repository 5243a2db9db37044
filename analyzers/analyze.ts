import { contentsOf, isStatic, type Routine, type SourceFile } from "./code/declarations.ts";
import { simpleName } from "./code/names.ts";
import { append, firstIndexWhere, groupBy, isDefined, memoize } from "./collections.ts";
import {
  type Coverage,
  coverFile,
  coverStrays,
  coverType,
  coverUnread,
  newCoverage,
  type Touches,
} from "./coverage.ts";
import type { Finding, LineRange } from "./finding.ts";
import { traceOf } from "./flow/tracer.ts";
import { unreadNaming } from "./flow/unread.ts";
import { Files, type Sources } from "./lookup/files.ts";
import { typesNamed } from "./lookup/lookup.ts";
import { ownerKeyOf, routinesOfClass, spokesmanOf } from "./lookup/owners.ts";
import { Project } from "./model/project.ts";
import { contextOf, type TypeModel } from "./model/type-model.ts";
import { isOfMacro, type Judged, judged, toFinding } from "./reporting.ts";
import type { Context, Rule, RuleOptions } from "./rule.ts";
import type { Past } from "./table/past.ts";
import { recordOf, type TableRecord } from "./table/record.ts";
import { isTableTouched } from "./table/touched.ts";
import { describeType, type TypeView } from "./table/view.ts";

export interface Target {
  path: string;
  /** The lines to look at, in order. Without them, the whole file. */
  lines?: readonly LineRange[];
}

/**
 * - `head` is the first look at a change. It records the tables that the change touches.
 * - `base` records the tables of some types, touched or not, and with `onlyTables` looks at nothing else.
 * - `again` looks at some types once more, with their earlier tables in hand. A type that is new has `null`.
 * - `recall` makes every candidate that a comment on this code may have been about.
 */
export type Purpose =
  | { kind: "check" | "head" | "recall" | "explain" }
  | { kind: "base"; owners: string[]; onlyTables: boolean }
  | { kind: "again"; owners: string[]; before: Record<string, TableRecord | null> };

export interface Request {
  sources: Sources;
  targets: readonly Target[];
  /** The files in which a type is found whatever their name. By default, the targets. */
  focus?: readonly string[];
  rules: readonly Rule[];
  options?: RuleOptions;
  /** Rules that are switched off. They still run, so that their comments do not look fixed, but explain nothing. */
  muted?: readonly string[];
  purpose?: Purpose;
}

/** What the analysis of one type gave, or of the rest of a file. */
export interface Outcome {
  /** The same for one type, whichever of its files led to it. */
  key: string;
  findings: Finding[];
  coverage: Coverage;
  /** The types and functions that were looked at. */
  owners: string[];
  table?: TableRecord;
  view?: TypeView;
}

export function newOutcome(key: string, path: string): Outcome {
  return { key, findings: [], coverage: newCoverage(path), owners: [] };
}

/** Runs the rules on what targets touch. The grammars must be loaded. */
export class Analysis {
  private outcome = newOutcome("", "");
  private readonly request: Request;
  private readonly files: Files;
  private project: Project;
  private readonly targets: Map<string, Target>;
  /** Each target's place in the request. */
  private readonly ranks: Map<string, number>;
  /** The rank of the target that reported each type. */
  private readonly done = new Map<string, number>();
  /** For each type that was withdrawn. Many targets may lead to one, and need not each find that out again. */
  private readonly stillMisses = new Map<string, () => boolean>();
  private readonly purpose: Purpose;
  private readonly owners: ReadonlySet<string>;
  private readonly ownerNames: string[];

  constructor(request: Request) {
    this.request = request;
    this.purpose = request.purpose ?? { kind: "check" };
    this.owners = new Set("owners" in this.purpose ? this.purpose.owners : []);
    this.ownerNames = [...new Set([...this.owners].map(simpleName))];
    this.targets = new Map(request.targets.map((target) => [target.path, target]));
    this.ranks = new Map(request.targets.map(({ path }, rank) => [path, rank]));
    this.files = new Files(request.sources, request.focus ?? [...this.targets.keys()]);
    this.project = new Project(this.files);
  }

  /** Takes back what a target gave while files were missing, and drops all that was concluded on the way. */
  withdraw(outcomes: readonly Outcome[]): void {
    this.project = new Project(this.files);
    for (const { key } of outcomes) {
      this.done.delete(key);
      this.stillMisses.set(key, this.files.repeatLastMiss());
    }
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
    const { types, routines } = contentsOf(file.sections.filter((section) => this.touches(file, section)));
    const outcomes = types
      .filter(({ form, span }) => form !== "enum" && this.touches(file, span))
      .map((declaration) => this.type(this.project.model(declaration), path));
    const touched = routines.filter(({ span }) => this.touches(file, span));
    for (const group of groupBy(touched, ownerKeyOf).values()) {
      const declaration = this.project.cpp.ownerOf(spokesmanOf(group));
      const owner = declaration && this.project.model(declaration);
      if (owner) outcomes.push(this.type(owner, path));
      coverStrays(rest.coverage, group, owner);
      this.outcome = rest;
      for (const routine of owner ? [] : group) {
        const name = [...routine.scope, ...routine.qualifier, routine.name].join(".");
        if (routine.bodySpan && routine.qualifier.length === 0 && this.isWanted(name))
          this.run(file, name, undefined, [routine]);
      }
    }
    for (const type of this.purpose.kind === "base" ? this.ownersIn(file) : []) outcomes.push(this.type(type, path));
    return [...outcomes.filter(isDefined), rest];
  }

  /** The types that were asked for by name, of which the file holds a part. */
  private ownersIn(file: SourceFile): TypeModel[] {
    const { project } = this;
    const declarations = this.ownerNames.flatMap((name) => [
      ...typesNamed(name, file),
      ...[...groupBy(routinesOfClass(name, file), ownerKeyOf).values()].map((group) =>
        project.cpp.ownerOf(spokesmanOf(group)),
      ),
    ]);
    return declarations
      .filter(isDefined)
      .map((each) => project.model(each))
      .filter(({ qualifiedName }) => this.owners.has(qualifiedName));
  }

  private isWanted(owner: string): boolean {
    const { purpose } = this;
    const isChosen = purpose.kind === "again" || (purpose.kind === "base" && purpose.onlyTables);
    return !isChosen || this.owners.has(owner);
  }

  /** All of a type's routines but the methods that no hunk touches. */
  private routinesOf(type: TypeModel): Routine[] {
    return type.routines.filter(
      (each) => (each.bodySpan || each.primary) && (each.form !== "method" || this.touches(each.file, each.span)),
    );
  }

  private readonly pastOf = memoize((type: TypeModel): Past | undefined => {
    const { purpose } = this;
    if (purpose.kind !== "again" || !Object.hasOwn(purpose.before, type.qualifiedName)) return undefined;
    return { before: purpose.before[type.qualifiedName] ?? undefined, now: recordOf(type, this.routinesOf(type)) };
  });

  private type(type: TypeModel, from: string): Outcome | undefined {
    const owner = type.qualifiedName;
    if (!this.isWanted(owner)) return undefined;
    const [first = type.declaration] = type.declarations;
    const key = `${first.file.path}:${first.span.start}`;
    const rank = this.ranks.get(from) ?? 0;
    if ((this.done.get(key) ?? Number.POSITIVE_INFINITY) <= rank || this.stillMisses.get(key)?.()) return undefined;
    this.done.set(key, rank);
    this.outcome = newOutcome(key, from);
    coverType(this.outcome.coverage, type, this.touches);
    if (type.faulty) return this.outcome;
    const { purpose } = this;
    const routines = this.routinesOf(type);
    const isRecorded =
      purpose.kind === "base" ? this.owners.has(owner) : purpose.kind === "head" && isTableTouched(type, this.touches);
    if (isRecorded) this.outcome.table = recordOf(type, routines);
    if (purpose.kind === "explain") this.outcome.view = describeType(type);
    if (purpose.kind !== "base" || !purpose.onlyTables) this.run(first.file, owner, type, routines);
    return this.outcome;
  }

  private *reports(
    rule: Rule,
    type: TypeModel | undefined,
    routines: readonly Routine[],
    context: Context,
  ): Iterable<Judged> {
    for (const report of (type && rule.type?.(type, context)) ?? [])
      yield judged(rule, report, contextOf(report.routine));
    if (!rule.routine && !rule.construction) return;
    for (const routine of routines) {
      if (routine.form === "method" && !this.isWorthParsing(rule, routine, type)) continue;
      const trace = traceOf(type ?? this.project, routine);
      const constructs = type && trace.understood && routine.form === "constructor" && !isStatic(routine);
      const reports = [
        ...((constructs && rule.construction?.(trace, type, context)) || []),
        ...(rule.routine?.(trace, context) ?? []),
      ];
      for (const report of reports) yield judged(rule, { routine, ...report }, contextOf(routine));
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
  private restsOnUnread({ subject, routine, judgement }: Judged, owner: string, type: TypeModel | undefined): boolean {
    const unread = judgement.verdict === "silent" ? undefined : unreadNaming(subject, type ?? this.project, routine);
    if (unread && judgement.verdict === "comment") coverUnread(this.outcome.coverage, unread, owner);
    return unread !== undefined;
  }

  private run(file: SourceFile, owner: string, type: TypeModel | undefined, routines: readonly Routine[]): void {
    const { rules, options, muted = [] } = this.request;
    const explained = new Map<object, string[]>();
    const context: Context = {
      ...options,
      pastOf: (each) => each && this.pastOf(each),
      recalls: this.purpose.kind === "recall",
      whereExplained: (thing) => explained.get(thing) ?? [],
    };
    const showsTable = this.purpose.kind === "check" || this.purpose.kind === "again";
    this.outcome.owners.push(owner);
    for (const rule of rules.filter(({ examples }) => examples[file.language])) {
      // A mistake in one routine explains nothing in another. Advice on a member gives way to any finding on it.
      const isExplained = ({ explains: [thing] = [], context: own }: Judged): boolean =>
        !!thing &&
        context
          .whereExplained(thing)
          .some((where) => where === own || where === "" || (own === "" && rule.severity === "advice"));
      const reports = [...this.reports(rule, type, routines, context)].filter(
        (report) => !isExplained(report) && !isOfMacro(report) && !this.restsOnUnread(report, owner, type),
      );
      const comments = muted.includes(rule.name)
        ? []
        : reports.filter(({ judgement }) => judgement.verdict === "comment");
      for (const { explains = [], context: where } of comments)
        for (const thing of explains.filter(isDefined)) append(explained, thing, where);
      const findings = reports.map((report) => toFinding(rule, owner, report, showsTable ? type : undefined));
      this.outcome.findings.push(...findings.filter(isDefined));
    }
  }
}

/** Every candidate in the targets, whatever its verdict. */
export function candidatesIn(request: Request): Finding[] {
  const analysis = new Analysis(request);
  return request.targets.flatMap(({ path }) => analysis.target(path)).flatMap(({ findings }) => findings);
}

/** The findings that earn a comment on the code alone. */
export function analyze(request: Request): Finding[] {
  return candidatesIn(request).filter(({ verdict }) => verdict === "comment");
}
